import { textsOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import { searchBase } from '../../ldap/search';
import type { Dialect } from '../interface/dialect';
import { STANDARD } from '../standard';
import { activeDirectoryAccounts, disableNew } from './account-state';
import { adAttributes } from './attributes';
import { explainBind } from './bind-refusals';
import { adLinks } from './links';
import { findByLogonName } from './logon-names';
import { passwordNotes, takenLogonNames } from './new-accounts';
import { adObstacles } from './obstacles';
import { adPasswords } from './passwords';
import { adRestore } from './restore';
import { AD_STARTERS } from './starters';
import { adWrites } from './writes';

const CAPABILITY = '1.2.840.113556.1.4.800';

/** Windows Server, and Samba as a domain controller. */
export const ACTIVE_DIRECTORY: Dialect = {
  vendor: 'Active Directory',
  recognises: (rootDse) => textsOf(rootDse, 'supportedCapabilities').includes(CAPABILITY),
  capabilities: {
    product: 'Active Directory',
    starters: AD_STARTERS,
    protectsFromDeletion: true,
    // LDAP_MATCHING_RULE_IN_CHAIN (MS-ADTS 3.1.1.3.4.4). A time without a fraction finds nothing.
    filters: { chainRule: '1.2.840.113556.1.4.1941', timeFraction: '.0' },
  },
  attributes: adAttributes,
  reads: {
    ...STANDARD.reads,
    takesHiddenForAbsent: true,
    // The other naming contexts hold only the server's configuration.
    dataRoots: ({ defaultBase }) => [defaultBase],
    // Samba makes a filter of a Compare's value without escaping it, so a parenthesis spoils the answer.
    compare: (connection, { dn, description, value }, controls) =>
      searchBase(connection, dn, { filter: equalTo(description, value), attributes: ['1.1'] }, { controls }).then(
        Boolean,
      ),
  },
  writes: adWrites,
  links: adLinks,
  restore: adRestore,
  obstacles: adObstacles,
  accounts: {
    model: () => activeDirectoryAccounts,
    otherModels: [],
    disableNew,
    unwritable: async () => [],
    hiddenLock: () => undefined,
    findByBindName: findByLogonName,
    // An add would clash with it, and a delete would cost the account its SID and its password.
    lastingName: (entry) => textsOf(entry, 'sAMAccountName')[0]?.toLowerCase(),
    importNotes: passwordNotes,
    takenNames: takenLogonNames,
    explainBind,
  },
  passwords: adPasswords,
};
