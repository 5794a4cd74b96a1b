import { toBytes } from '../../../shared/model/bytes';
import { unlessRefused } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import type { Dialect } from '../interface/dialect';
import { STANDARD } from '../standard';
import { BCRYPT } from '../standard/passwords';
import { firstText, names, vendorText } from '../standard/values';
import { ds389Accounts, REAL_ATTRIBUTES_ONLY } from './account-state';
import { ds389Links } from './links';
import { ds389Obstacles } from './obstacles';
import { explainRefusal } from './refusals';
import { ds389Restore } from './restore';
import { unwritable } from './unwritable';
import { ds389Writes } from './writes';

const ALLOWS_HASHES = 'nsslapd-allow-hashed-passwords';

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
    personal: names(
      'nsSshPublicKey nsCertSubjectDN legalName ntUserDomainId ntUniqueId ipaSshPubKey ipaUniqueID ipaNTSecurityIdentifier',
    ),
    identifiers: ['nsUniqueId'],
  },
  reads: {
    ...STANDARD.reads,
    storedOnly: () => [REAL_ATTRIBUTES_ONLY],
    // "Who am I?" gives the bind name even under proxied authorization.
    identity: async (connection, info, signal) =>
      connection.standingControls.length > 0 ? undefined : STANDARD.reads.identity(connection, info, signal),
  },
  writes: { ...ds389Writes, explainRefusal },
  links: ds389Links,
  restore: ds389Restore,
  obstacles: ds389Obstacles,
  accounts: {
    ...STANDARD.accounts,
    model: () => ds389Accounts,
    hiddenLock: () => equalTo('nsAccountLock', 'true'),
    unwritable,
    disableNew(entry) {
      entry.set('nsAccountLock', [toBytes('true')]);
      return true;
    },
  },
  passwords: {
    ...STANDARD.passwords,
    schemes: [{ scheme: 'PBKDF2-SHA512' }, BCRYPT, { scheme: 'SSHA512' }, { scheme: 'SSHA256' }, { scheme: 'SSHA' }],
    // It hashes whatever is written, and takes Password Modify only over TLS.
    route: (info, usesTls) => ({
      byServer: (usesTls ? STANDARD.passwords.route(info, usesTls).byServer : undefined) ?? 'userPassword',
    }),
    others: {
      ...STANDARD.passwords.others,
      // The server sets shadowLastChange itself, to 0 where its policy demands a change.
      async inStep(entry, password) {
        const { shadowLastChange: _, ...values } = await STANDARD.passwords.others.inStep(entry, password);
        return values;
      },
    },
    clearTextEffect: undefined,
    resets: names('passwordExpirationTime accountUnlockTime passwordRetryCount'),
    stamps: names('pwdUpdateTime passwordHistory'),
    // By default only from the Directory Manager, who alone is shown nsslapd-rootpw.
    async takesHashes(server) {
      const settings = await server.read('cn=config', ['nsslapd-rootpw', ALLOWS_HASHES]).catch(unlessRefused);
      return !!firstText(settings, 'nsslapd-rootpw') || firstText(settings, ALLOWS_HASHES) === 'on';
    },
    takeWithAdd: () => [],
  },
};
