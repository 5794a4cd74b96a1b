import { DIRECTORY_MANAGER, start389 } from '../ds389';
import { modifyLdif } from '../sample-data';
import { setUp } from '../server-process';
import { waitUntil } from '../support';
import { companyLdif, deployed, SIZE_LIMIT } from './company';
import * as entries from './ds389-entries';
import { INET_ORG, OTHER_GROUPS, posixAccount } from './inet-org';

export const DS389 = { kind: '389 DS', ...INET_ORG, adminName: DIRECTORY_MANAGER, start: startDeployed389 };

// The default scheme is slow on purpose, at every bind.
const GLOBAL = ['nsslapd-pwpolicy-local: on', 'passwordStorageScheme: SSHA512'];

const population = (sizeLimit) =>
  [
    companyLdif(INET_ORG, {
      'a.silva': { nsRoleDN: entries.MANAGED_ROLE },
      'd.novak': { nsRoleDN: entries.DISABLED_ROLE },
      helpdesk: { nsSizeLimit: String(sizeLimit) },
    }),
    OTHER_GROUPS,
    entries.MANAGED_ENTRIES,
    INET_ORG.personLdif('p.ivanov', posixAccount('p.ivanov', 10_483)),
    entries.ROLES,
    entries.INACTIVATION,
    entries.OFFICE,
    entries.PASSWORD_POLICY,
    entries.ACIS,
  ].join('');

const NUDGE_MS = 2000;

/** The server builds its cache of Classes of Service in the background. Under load it can miss a change, until the next. */
function waitForClassesOfService(server) {
  let nudged = Date.now();
  return waitUntil('the Classes of Service are in force', async () => {
    if (Date.now() - nudged > NUDGE_MS) {
      await server.modify(modifyLdif(entries.OFFICE_TEMPLATE, 'replace', 'postalCode', 'EC1A 1AA'));
      nudged = Date.now();
    }
    const wanted = ['nsAccountLock', 'postalCode', 'pwdPolicySubentry'];
    return Object.keys(await server.read(INET_ORG.personDn('d.novak'), ...wanted)).length === wanted.length;
  });
}

/**
 * 389 DS with MemberOf, referential integrity, managed entries, roles, Classes of Service, a subtree password policy
 * and ACIs. It takes the options of `start389`, and `sizeLimit`.
 */
export async function startDeployed389({ ldif = '', global = [], sizeLimit = SIZE_LIMIT } = {}) {
  const nameOf = (line) => line.split(':')[0].toLowerCase();
  const defaults = GLOBAL.filter((line) => !global.some((own) => nameOf(own) === nameOf(line)));
  const server = await start389({ ldif: population(sizeLimit), global: [...defaults, ...global] });
  await setUp(server, async () => {
    await waitForClassesOfService(server);
    if (ldif) await server.add(ldif);
  });
  const account = (name) => ({ name, url: server.url, ...server.as(name) });
  const helpDesk = account(INET_ORG.bindName('helpdesk', INET_ORG.services));
  return deployed(DS389, server, { admin: account(DIRECTORY_MANAGER), helpDesk, sizeLimit });
}
