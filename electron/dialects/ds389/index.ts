import { equalTo } from '../../../shared/model/filter';
import type { Control } from '../../../shared/model/modification';
import type { Dialect } from '../interface/dialect';
import { STANDARD } from '../standard';
import { BCRYPT } from '../standard/passwords';
import { names, vendorText } from '../standard/values';
import { ds389Accounts } from './account-state';
import { ds389Links } from './links';
import { ds389Obstacles } from './obstacles';
import { ds389Restore } from './restore';
import { ds389Writes } from './writes';

/** Leaves out what roles and Classes of Service supply. */
const REAL_ATTRIBUTES_ONLY: Control = { oid: '2.16.840.1.113730.3.4.17', critical: false };

export const DS389: Dialect = {
  ...STANDARD,
  vendor: '389 DS',
  recognises: (rootDse) => /389[ -]/.test(vendorText(rootDse)),
  capabilities: { ...STANDARD.capabilities, product: '389 DS' },
  attributes: {
    needsEqualityRule: false,
    namesIgnoreCase: true,
    roles: {
      administered: names('aci nsAccountLock nsRoleDN'),
      kept: names(
        'pwdUpdateTime nsSchemaCSN ldapSchemas availableSASLMechanisms nsBackendSuffix copiedFrom copyingFrom ' +
          'nsds5ReplConflict ConflictCSN',
      ),
      computed: names('mepManagedEntry mepManagedBy'),
    },
    operational: names('nsUniqueId parentid entryid entryusn dsEntryDN'),
    personal: [],
    identifiers: ['nsUniqueId'],
  },
  reads: {
    ...STANDARD.reads,
    storedOnly: () => [REAL_ATTRIBUTES_ONLY],
    // "Who am I?" gives the bind name even under proxied authorization.
    identity: async (connection, info, signal) =>
      connection.standingControls.length > 0 ? undefined : STANDARD.reads.identity(connection, info, signal),
  },
  writes: ds389Writes,
  links: ds389Links,
  restore: ds389Restore,
  obstacles: ds389Obstacles,
  accounts: { ...STANDARD.accounts, model: () => ds389Accounts, hiddenLock: () => equalTo('nsAccountLock', 'true') },
  passwords: {
    ...STANDARD.passwords,
    schemes: [{ scheme: 'PBKDF2-SHA512' }, BCRYPT, { scheme: 'SSHA512' }, { scheme: 'SSHA256' }, { scheme: 'SSHA' }],
    // It hashes whatever is written, and takes Password Modify only over TLS.
    route: (info, usesTls) => ({
      byServer: (usesTls ? STANDARD.passwords.route(info, usesTls).byServer : undefined) ?? 'userPassword',
    }),
    clearTextEffect: undefined,
    resets: names('passwordExpirationTime accountUnlockTime passwordRetryCount'),
    stamps: names('pwdUpdateTime passwordHistory'),
    takeWithAdd: () => [],
  },
};
