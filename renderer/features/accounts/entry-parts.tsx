import { useReadOnly } from '../../directory/connections/store';
import { isPassword, PasswordValueInput } from './PasswordValue';
import './accounts.css';
import { KeyRound, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { isAccount } from '../../directory/entries/entry-facts';
import { useEditor } from '../../directory/slots/editor-context';
import type { EntryParts } from '../../directory/slots/entry-parts';
import { Button } from '../../ui/controls/Button';
import { runCommand } from '../../workbench/commands/registry';
import { AccountStrip } from './AccountStrip';
import { FiletimeForm, FiletimeView, FlagsForm } from './AdValues';
import { showCheckPassword } from './CheckPasswordDialog';
import { SecretView } from './PasswordValue';

function PasswordButton(): ReactNode {
  const editor = useEditor();
  const { connectionId, view } = editor;
  const command = useReadOnly(connectionId) ? 'password.check' : 'password.set';
  if (!isAccount(editor)) return null;
  return (
    <Button icon={KeyRound} onClick={() => runCommand(command, { connectionId, dn: view.dn })}>
      Password
    </Button>
  );
}

export const parts: EntryParts = {
  headerButtons: [PasswordButton],
  strips: [AccountStrip],
  valueActions: [
    ({ editor: { connectionId, view }, attribute }) =>
      attribute.info.typeKey === 'userpassword'
        ? [{ title: 'Check password…', icon: ShieldCheck, run: () => showCheckPassword({ connectionId, dn: view.dn }) }]
        : [],
  ],
  rowInputs: [{ applies: isPassword, Input: PasswordValueInput }],
  valueEditors: [
    { kind: 'secret', View: SecretView },
    { kind: 'filetime', View: FiletimeView, Form: FiletimeForm, opensDialog: true },
    { kind: 'flags', Form: FlagsForm, opensDialog: true },
  ],
};
