import { Activity } from 'react';
import { createRoot } from 'react-dom/client';
import { toBytes } from '../../../shared/model/bytes';
import type { Schema } from '../../../shared/schema/schema';
import { draftOf } from '../../directory/drafts/draft';
import { EditorContext } from '../../directory/slots/editor-context';
import { EntryHeader } from './EntryHeader';
import { EntrySections } from './EntrySections';

const DN = 'cn=Sample,o=Sample';
const SAMPLE = {
  objectClass: ['top', 'inetOrgPerson'],
  cn: ['Sample'],
  mail: ['a@sample', 'b@sample'],
  createTimestamp: ['20000101000000Z'],
  creatorsName: [DN],
};

/**
 * Renders an entry outside the page, so that the first real one finds its code compiled and opens sooner.
 * React does hidden work in small slices, and runs none of its effects, so nothing is asked of main.
 */
export function rehearse(schema: Schema): void {
  const attributes = Object.entries(SAMPLE).map(([description, texts]) => ({
    description,
    values: texts.map(toBytes),
    total: texts.length,
  }));
  const view = { snapshotId: '', dn: DN, attributes };
  createRoot(document.createElement('div')).render(
    <Activity mode="hidden">
      <EditorContext value={{ id: '', connectionId: '', view, schema, draft: draftOf(view, schema) }}>
        <EntryHeader />
        <EntrySections />
      </EditorContext>
    </Activity>,
  );
}
