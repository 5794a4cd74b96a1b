import { type ReactNode, useState } from 'react';
import { toFailure } from '../../../shared/model/failure';
import type { Draft } from '../../directory/drafts/draft-shape';
import { patchEditor, setDraft, useEditors } from '../../directory/drafts/store';
import { LdifEditor } from '../../directory/ldif/LdifEditor';
import { useEditor } from '../../directory/slots/editor-context';
import { keepTab } from '../../workbench/tabs/store';
import { draftFromLdif, draftToLdif } from './draft-ldif';
import { leaveReview } from './saving';

/** The user's own text stays on screen for as long as the draft is the one that it gave. */
interface Typing {
  /** The draft before the typing began, so that what is typed on the way leaves no trace. */
  start: Draft;
  result: Draft;
  text: string;
}

export function LdifSection(): ReactNode {
  const editor = useEditor();
  const { id, draft } = editor;
  const brokenText = useEditors((editors) => editors[id]?.brokenLdif?.text);
  const applying = useEditors((editors) => editors[id]?.applying);
  const [last, setLast] = useState<Typing>();
  const typing = last?.result === draft ? last : undefined;
  const shown = brokenText ?? typing?.text ?? draftToLdif(editor);

  const change = (text: string): void => {
    if (text === shown) return;
    const start = typing?.start ?? draft;
    try {
      const result = draftFromLdif({ ...editor, draft: start }, text);
      setLast({ start, result, text });
      setDraft(id, result, start);
    } catch (error) {
      leaveReview(id);
      patchEditor(id, { brokenLdif: { text, failure: toFailure(error) } });
      keepTab(id);
    }
  };
  return (
    <LdifEditor
      connectionId={editor.connectionId}
      label="The entry as LDIF"
      value={shown}
      readOnly={applying}
      onChange={change}
    />
  );
}
