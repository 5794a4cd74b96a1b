import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { historyOf } from '../../directory/drafts/draft-history';
import { stepDraft } from '../../directory/drafts/store';
import { useEditor } from '../../directory/slots/editor-context';
import { IconButton } from '../../ui/controls/Button';

export function DraftButtons(): ReactNode {
  const { id, view } = useEditor();
  const { undo, redo } = historyOf(view);
  if (undo.length + redo.length === 0) return null;
  return (
    <>
      <IconButton
        compact
        icon={Undo2}
        label="Undo edit"
        disabled={!undo.length}
        onClick={() => stepDraft(id, 'undo')}
      />
      <IconButton
        compact
        icon={Redo2}
        label="Redo edit"
        disabled={!redo.length}
        onClick={() => stepDraft(id, 'redo')}
      />
    </>
  );
}
