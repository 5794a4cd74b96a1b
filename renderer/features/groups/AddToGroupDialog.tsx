import { type ReactNode, useState } from 'react';
import type { SelectionRef } from '../../../shared/ipc/selection';
import { splitDn } from '../../../shared/model/dn-path';
import { formatFilter } from '../../../shared/model/filter';
import { ANY_GROUP } from '../../../shared/model/groups';
import { firstFew } from '../../../shared/model/wording';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { DnPicker } from '../../directory/entries/DnPicker';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { Button } from '../../ui/controls/Button';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';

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
      place={<OnConnection connectionId={connectionId} />}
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
