import './entry.css';
import './attributes.css';
import type { ReactNode } from 'react';
import { Referrals } from '../connections/Referrals';
import { Button } from '../ui/Button';
import { FailureMessage } from '../ui/FailureMessage';
import { Loading } from '../ui/Loading';
import { BrokenLdifBar } from './BrokenLdifBar';
import { DnLink } from './DnLink';
import { EntryHeader } from './EntryHeader';
import { EntrySections } from './EntrySections';
import { EditorContext } from './editor-context';
import { SaveBar } from './SaveBar';
import { SchemaProblems } from './SchemaProblems';
import { Slot } from './Slot';
import { type Editor, readIntoEditor, useEditors } from './store';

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
