import { ControlOid } from '../../../shared/model/oids';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { AccountDialect } from '../interface/accounts';
import { ppolicyAccounts } from './account-state';

const hasPolicy = ({ controls }: ServerInfo): boolean => controls.includes(ControlOid.passwordPolicy);

export const standardAccounts: AccountDialect = {
  model: (info) => (hasPolicy(info) ? ppolicyAccounts : undefined),
  hiddenLock: (info) => (hasPolicy(info) ? { type: 'present', attribute: 'pwdAccountLockedTime' } : undefined),
  findByBindName: async () => undefined,
  importNotes: () => [],
  takenNames: async () => [],
};
