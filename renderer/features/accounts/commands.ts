import { KeyRound, ShieldCheck } from 'lucide-react';
import type { EntryRef } from '../../../shared/ipc/request';
import { findConnection, isReadOnly } from '../../directory/connections/store';
import { traitsOf } from '../../directory/selection/traits';
import type { Command } from '../../workbench/commands/command';
import { request } from '../../workbench/requests/bridge';
import { showCheckPassword } from './CheckPasswordDialog';
import { showSetPassword } from './SetPasswordDialog';

/** An entry of which nothing is known may be an account. */
function onAccount(run: (entry: EntryRef) => unknown): Command['prepare'] {
  return ({ connectionId, dn }) => {
    if (connectionId === undefined || !dn) return undefined;
    const traits = traitsOf({ connectionId, dn });
    return !traits || traits.account ? () => run({ connectionId, dn }) : undefined;
  };
}

export const commands: Command[] = [
  {
    id: 'password.set',
    title: 'Set password…',
    icon: KeyRound,
    places: ['entry'],
    order: 40,
    prepare: (target) => (isReadOnly(target.connectionId) ? undefined : onAccount(showSetPassword)(target)),
  },
  {
    id: 'password.changeOwn',
    title: 'Change my password…',
    icon: KeyRound,
    places: ['connection'],
    order: 82,
    prepare({ connectionId }) {
      const connection = findConnection(connectionId);
      if (!connection?.link || !connection.profile.bindName || connection.profile.readOnly) return undefined;
      const { id } = connection;
      return async () => showSetPassword({ connectionId: id, dn: await request('account.own', { connectionId: id }) });
    },
  },
  {
    id: 'password.check',
    title: 'Check password…',
    icon: ShieldCheck,
    places: ['entry'],
    order: 41,
    prepare: onAccount(showCheckPassword),
  },
];
