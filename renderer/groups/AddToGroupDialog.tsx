import { type ReactNode, useState } from 'react';
import type { SelectionRef } from '../../shared/ipc/selection';
import { splitDn } from '../../shared/model/dn-path';
import { formatFilter } from '../../shared/model/filter';
import { ANY_GROUP } from '../../shared/model/groups';
import { firstFew } from '../../shared/model/wording';
import { request } from '../app/bridge';
import { reviewPlan } from '../review/ReviewDialog';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { DnPicker } from '../ui/DnPicker';
import { showDialog } from '../ui/dialog-store';
import { FailureMessage } from '../ui/FailureMessage';
import { SafeText } from '../ui/SafeText';
import { useAction } from '../ui/use-action';

const NAMED = 3;

function AddToGroupDialog({ connectionId, selection, close }: SelectionRef & { close(): void }): ReactNode {
  const [dn, setDn] = useState('');
  const action = useAction();
  const ready = dn.includes('=') && !action.busy;
  const submit = async (): Promise<void> => {
    const outcome = await reviewPlan(await request('group.planAdd', { connectionId, dn, selection }));
    if (outcome?.applied) close();
  };
  return (
    <Dialog
      title="Add to group"
      onCancel={close}
      onSubmit={() => ready && action.run(submit)}
      actions={
        <Button type="submit" variant="primary" disabled={!ready}>
          Review
        </Button>
      }
    >
      {'dns' in selection && (
        <p className="muted">
          <SafeText text={`Adds ${firstFew(selection.dns, NAMED, (member) => splitDn(member).rdn)}.`} />
        </p>
      )}
      <DnPicker
        autoFocus
        connectionId={connectionId}
        label="Group"
        filter={formatFilter(ANY_GROUP)}
        value={dn}
        onChange={setDn}
      />
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}

export function showAddToGroup(selected: SelectionRef): Promise<void> {
  return showDialog((close) => <AddToGroupDialog {...selected} close={() => close()} />);
}
