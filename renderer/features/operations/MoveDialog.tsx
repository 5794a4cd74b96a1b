import { type ReactNode, useState } from 'react';
import type { SelectionRef } from '../../../shared/ipc/selection';
import { parentDn } from '../../../shared/model/dn-path';
import { DnPicker } from '../../directory/entries/DnPicker';
import { PlanDialog } from '../../directory/review/PlanDialog';
import { nameSelection, onlyDn } from '../../directory/selection/selected';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';

function MoveDialog({ connectionId, selection, close }: SelectionRef & { close(): void }): ReactNode {
  const [newParent, setNewParent] = useState(parentDn(onlyDn(selection) ?? ''));
  return (
    <PlanDialog
      connectionId={connectionId}
      title={`Move ${nameSelection(selection)}`}
      wide
      close={close}
      plan={() => request('operations.move', { connectionId, selection, newParent })}
    >
      <DnPicker
        connectionId={connectionId}
        label="New parent"
        autoFocus
        required
        onFocus={({ target }) => target.select()}
        value={newParent}
        onChange={setNewParent}
      />
    </PlanDialog>
  );
}

export function offerMove(selected: SelectionRef): Promise<unknown> {
  return showDialog((close) => <MoveDialog {...selected} close={close} />);
}
