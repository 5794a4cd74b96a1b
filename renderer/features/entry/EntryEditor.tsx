import './entry.css';
import './attributes.css';
import type { ReactNode } from 'react';
import { type Editor, readIntoEditor, useEditors } from '../../directory/drafts/store';
import { DnLink } from '../../directory/entries/DnLink';
import { Referrals } from '../../directory/entries/Referrals';
import { EditorContext } from '../../directory/slots/editor-context';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { BrokenLdifBar } from './BrokenLdifBar';
import { EntryHeader } from './EntryHeader';
import { EntrySections } from './EntrySections';
import { SaveBar } from './SaveBar';
import { SchemaProblems } from './SchemaProblems';
import { Slot } from './Slot';

function ReadFailure({ id, editor: { readFailure, connectionId, dn } }: { id: string; editor: Editor }): ReactNode {
  if (!readFailure) return null;
  return (
    <div className="stack entry-problem">
      <FailureMessage failure={readFailure} lead="The entry could not be read." />
      {!!readFailure.referrals?.length && <Referrals entry={{ connectionId, dn }} urls={readFailure.referrals} />}
      <div className="row">
        <Button onClick={() => readIntoEditor(id)}>Try again</Button>
        {readFailure.matchedDn && <DnLink connectionId={connectionId} dn={readFailure.matchedDn} />}
      </div>
    </div>
  );
}

export function EntryEditor({ id }: { id: string }): ReactNode {
  const editor = useEditors((editors) => editors[id]);
  if (!editor) return null;
  const { connectionId, loaded } = editor;
  if (!loaded)
    return editor.readFailure ? <ReadFailure id={id} editor={editor} /> : <Loading>Reading the entry…</Loading>;
  return (
    <EditorContext value={{ id, connectionId, ...loaded }}>
      <EntryHeader />
      <Slot name="strips" />
      <ReadFailure id={id} editor={editor} />
      <EntrySections />
      <SchemaProblems />
      {editor.brokenLdif ? (
        <BrokenLdifBar id={id} failure={editor.brokenLdif.failure} />
      ) : (
        <SaveBar id={id} editor={editor} />
      )}
    </EditorContext>
  );
}
