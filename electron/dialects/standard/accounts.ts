import { toBytes } from '../../../shared/model/bytes';
import { ControlOid } from '../../../shared/model/oids';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { AccountDialect } from '../interface/accounts';
import { LOCKED_FOR_GOOD, LOCKED_TIME, ppolicyAccounts } from './account-state';
import { sambaAccounts, shadowAccounts } from './unix-accounts';

const hasPolicy = ({ controls }: ServerInfo): boolean => controls.includes(ControlOid.passwordPolicy);

export const standardAccounts: AccountDialect = {
  model: (info) => (hasPolicy(info) ? ppolicyAccounts : undefined),
  otherModels: [shadowAccounts, sambaAccounts],
  disableNew(entry, info) {
    if (hasPolicy(info)) entry.set(LOCKED_TIME, [toBytes(LOCKED_FOR_GOOD)]);
    return hasPolicy(info);
  },
  unwritable: async () => [],
  hiddenLock: (info) => (hasPolicy(info) ? { type: 'present', attribute: 'pwdAccountLockedTime' } : undefined),
  findByBindName: async () => undefined,
  importNotes: () => [],
  takenNames: async () => [],
};
