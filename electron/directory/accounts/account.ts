import type { AccountAction } from '../../../shared/ipc/accounts';
import { splitDn } from '../../../shared/model/dn-path';
import { inputError } from '../../../shared/model/failure';
import { ControlOid } from '../../../shared/model/oids';
import type { Quirks } from '../../connections/quirks';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan } from '../apply/plan';
import { readEntry } from '../entries/read-entry';
import type { Account, AccountChange, AccountModel } from './account-model';
import { activeDirectoryAccounts } from './ad-account';
import { ds389Accounts } from './ds389-account';
import { ppolicyAccounts } from './ppolicy-account';

const MODELS: Record<Quirks['accounts'], AccountModel> = {
  userAccountControl: activeDirectoryAccounts,
  ppolicy: ppolicyAccounts,
  nsAccountLock: ds389Accounts,
};

const TITLES: Record<AccountAction, string> = {
  enable: 'Enable',
  disable: 'Disable',
  unlock: 'Unlock',
  requireChange: 'Require a password change of',
  waiveChange: 'Stop requiring a password change of',
};

/** None where the server keeps no state for accounts. */
export function accountModelOf({ quirks, info }: Session): AccountModel | undefined {
  if (quirks.accounts === 'ppolicy' && !info.controls.includes(ControlOid.passwordPolicy)) return undefined;
  return MODELS[quirks.accounts];
}

export async function readAccount(session: Session, dn: string): Promise<Account | undefined> {
  const model = accountModelOf(session);
  return model?.read(await readEntry(session, dn, model.attributes), session);
}

export function warningsOf(warnings: AccountChange['warnings'] = []): string[] {
  return warnings.filter((warning) => typeof warning === 'string');
}

export async function planAccountAction(session: Session, dn: string, action: AccountAction): Promise<ChangePlan> {
  const account = await readAccount(session, dn);
  if (!account) throw inputError(`The server keeps no account state for ${dn}.`);
  const { disabled, locked, mustChange } = account.status;
  const possible = {
    enable: disabled,
    disable: !disabled,
    unlock: locked,
    requireChange: !mustChange,
    waiveChange: mustChange,
  };
  if (!possible[action])
    throw inputError('The account is in that state already.', 'Someone may have changed it meanwhile.');
  const { modifications, warnings, undoLimits } = account.changes[action];
  return {
    title: `${TITLES[action]} ${splitDn(dn).rdn}`,
    records: [{ type: 'modify', dn, modifications }],
    warnings: warningsOf(warnings),
    undoLimits,
  };
}
