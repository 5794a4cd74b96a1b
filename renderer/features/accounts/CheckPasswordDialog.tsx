import { CircleCheck, CircleX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PasswordCheck } from '../../../shared/ipc/accounts';
import type { EntryRef } from '../../../shared/ipc/request';
import { splitDn } from '../../../shared/model/dn-path';
import { OnConnection } from '../../directory/connections/ConnectionName';
import { classes } from '../../ui/classes';
import { Button } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { useAction } from '../../ui/loading/use-action';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';
import { request } from '../../workbench/requests/bridge';
import { usePasswordChecks } from './store';

function Verdict({ verdict, failure }: PasswordCheck): ReactNode {
  if (failure) {
    const lead = verdict === 'blocked' ? 'The account cannot bind.' : 'The password could not be checked.';
    return <FailureMessage tone="warning" lead={lead} failure={failure} />;
  }
  return (
    <div role="status" className={classes('message', verdict === 'right' && 'password-right')}>
      {verdict === 'right' ? <CircleCheck /> : <CircleX />}
      The password is {verdict}.
    </div>
  );
}

function CheckPasswordDialog({ entry, close }: { entry: EntryRef; close(): void }): ReactNode {
  const [password, setPassword] = useState('');
  const [checked, setChecked] = useState<PasswordCheck & { password: string }>();
  const action = useAction();
  const check = async (): Promise<void> => {
    setChecked(undefined);
    setChecked({ ...(await request('password.check', { ...entry, password })), password });
    usePasswordChecks.setState(({ count }) => ({ count: count + 1 }));
  };
  return (
    <Dialog
      title={`Check the password of ${splitDn(entry.dn).rdn}`}
      place={<OnConnection connectionId={entry.connectionId} />}
      cancelLabel="Close"
      onCancel={close}
      onSubmit={() => password && action.run(check)}
      actions={
        <Button type="submit" variant="primary" disabled={!password || action.busy}>
          {action.busy ? 'Checking…' : 'Check'}
        </Button>
      }
    >
      <TextField
        autoFocus
        label="Password"
        type="password"
        hint="Larch binds as this entry on a separate connection. A wrong password counts towards a lockout."
        value={password}
        onChange={setPassword}
      />
      {checked?.password === password && <Verdict {...checked} />}
      {action.failure && <FailureMessage failure={action.failure} />}
    </Dialog>
  );
}

export function showCheckPassword(entry: EntryRef): Promise<void> {
  return showDialog((close) => <CheckPasswordDialog entry={entry} close={() => close()} />);
}
