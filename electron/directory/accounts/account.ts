import type { AccountAction } from '../../../shared/ipc/accounts';
import { splitDn } from '../../../shared/model/dn-path';
import { inputError } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import type { Account, AccountChange } from '../../dialects/interface/accounts';
import type { ChangePlan } from '../apply/plan';
import { readEntry } from '../entries/read-entry';
import { serverOf } from '../search/server-view';

const TITLES: Record<AccountAction, string> = {
  enable: 'Enable',
  disable: 'Disable',
  unlock: 'Unlock',
  requireChange: 'Require a password change of',
  waiveChange: 'Stop requiring a password change of',
};

export async function readAccount(session: Session, dn: string): Promise<Account | undefined> {
  const model = session.dialect.accounts.model(session.info);
  return model?.read(await readEntry(session, dn, model.attributes), serverOf(session));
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
