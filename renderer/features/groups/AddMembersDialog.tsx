import { type ReactNode, useId, useState } from 'react';
import type { FoundMembers } from '../../../shared/ipc/groups';
import type { EntryRef } from '../../../shared/ipc/request';
import { splitDn } from '../../../shared/model/dn-path';
import { pastedNames } from '../../../shared/model/groups';
import { formatCount, plural } from '../../../shared/model/wording';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { DnPicker } from '../../directory/entries/DnPicker';
import { reviewPlan } from '../../directory/review/ReviewDialog';
import { Button } from '../../ui/controls/Button';
import { FailureMessage, Warning } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';

function Problems({ problems }: Pick<FoundMembers, 'problems'>): ReactNode {
  return (
    <Warning>
      <strong>{plural(problems.length, 'name')} cannot be added.</strong>
      <ul className="member-problems">
        {problems.map(({ name, problem }) => (
          <li key={name}>
            <SafeText text={name} />: {problem}
          </li>
        ))}
      </ul>
    </Warning>
  );
}

function AddMembersDialog({ group, close }: { group: EntryRef; close(): void }): ReactNode {
  const listId = useId();
  const [typed, setTyped] = useState('');
  const [text, setText] = useState('');
  const [lookedUp, setLookedUp] = useState<FoundMembers & { key: string }>();
  const action = useAction();
  // What is still in the picker counts too, so that it is not dropped in silence.
  const key = `${text}\n${typed}`;
  const names = pastedNames(key);
  const partial = lookedUp?.key === key && lookedUp.problems.length > 0 ? lookedUp : undefined;
  const ready = names.length > 0 && partial?.dns.length !== 0 && !action.busy;

  const submit = async (): Promise<void> => {
    const found = partial ?? (await request('group.findMembers', { ...group, names }));
    if (!partial && found.problems.length > 0) return setLookedUp({ ...found, key });
    const outcome = await reviewPlan(await request('group.planAdd', { ...group, selection: { dns: found.dns } }));
    if (outcome?.applied) close();
  };
  const pick = (dn: string): void => {
    setText(`${text}${text && !text.endsWith('\n') ? '\n' : ''}${dn}\n`);
    setTyped('');
  };
  return (
    <Dialog
      title={`Add members to ${splitDn(group.dn).rdn}`}
      place={<OnConnection connectionId={group.connectionId} />}
      wide
      onCancel={close}
      onSubmit={() => ready && action.run(submit)}
      actions={
        <Button type="submit" variant="primary" disabled={!ready}>
          {partial?.dns.length ? `Review the other ${formatCount(partial.dns.length)}` : 'Review'}
        </Button>
      }
    >
      <DnPicker
        autoFocus
        connectionId={group.connectionId}
        label="Find an entry"
        value={typed}
        onChange={setTyped}
        onPick={pick}
      />
      <div className="field">
        <label htmlFor={listId}>New members</label>
        <textarea
          id={listId}
          className="input mono member-list"
          rows={9}
          spellCheck={false}
          placeholder="Or paste DNs, login names or mail addresses, one to a line"
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <span className="muted small">{plural(names.length, 'name')}</span>
      </div>
      {partial && <Problems problems={partial.problems} />}
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}

export function showAddMembers(group: EntryRef): Promise<void> {
  return showDialog((close) => <AddMembersDialog group={group} close={() => close()} />);
}
