import { type ReactNode, useState } from 'react';
import { useConnection } from '../../directory/connections/store';
import { Button } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { KeychainChoice } from './KeychainChoice';
import type { QuestionProps } from './QuestionDialogs';

export function PasswordDialog({
  connectionId,
  name,
  question,
  reply,
}: QuestionProps<'password' | 'passphrase'>): ReactNode {
  const connection = useConnection(connectionId);
  const [secret, setSecret] = useState('');
  const [keep, setKeep] = useState(!!connection?.profile.keychain);
  return (
    <Dialog
      title={`Connect to ${name}`}
      onCancel={reply}
      onSubmit={() => reply({ secret, keep }, keep ? { keychain: true } : undefined)}
      actions={
        <Button type="submit" variant="primary" disabled={!secret}>
          Connect
        </Button>
      }
    >
      <TextField
        label={question.type === 'password' ? 'Password' : 'Passphrase'}
        type="password"
        hint={`For ${question.subject}`}
        autoFocus
        value={secret}
        onChange={setSecret}
      />
      {connection?.saved && <KeychainChoice value={keep} onChange={setKeep} />}
      {question.refused && <FailureMessage failure={question.refused} />}
    </Dialog>
  );
}
