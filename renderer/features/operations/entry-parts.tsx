import './operations.css';
import type { ReactNode } from 'react';
import { useEditor } from '../../directory/slots/editor-context';
import type { EntryParts } from '../../directory/slots/entry-parts';
import { Warning } from '../../ui/failures/FailureMessage';
import { ProtectionStrip } from './ProtectionStrip';
import { useOperations } from './store';

function DeletedStrip(): ReactNode {
  const { view } = useEditor();
  if (!useOperations(({ deletedDrafts }) => deletedDrafts[view.snapshotId])) return null;
  return (
    <div className="deleted-strip">
      <Warning>This entry has been deleted. To save your changes, undo the delete in History first.</Warning>
    </div>
  );
}

export const parts: EntryParts = { strips: [DeletedStrip, ProtectionStrip] };
