import { waitForReplica } from '../effects/replica';
import { ADMIN, SUFFIX, SUFFIX_LDIF, startOpenLdap } from '../openldap';
import { entryLdif } from '../sample-data';
import { setUp } from '../server-process';
import { PASSWORD } from '../support';
import { companyLdif, deployed, SIZE_LIMIT } from './company';
import { INET_ORG, OTHER_GROUPS, posixAccount } from './inet-org';
import { ACCESS, DEFAULT_POLICY, limits, moreDatabases, OVERLAYS, REPLICATOR } from './openldap-config';
import { waitForRefint } from './openldap-refint';
import { chain, consumerOf, replicateBack, SYNCPROV, secondProviderOf } from './openldap-replicas';

export const OPENLDAP = { kind: 'OpenLDAP', ...INET_ORG, adminName: ADMIN, start: startDeployedOpenLdap };

export const STRICT_POLICY = `cn=strict,ou=policies,${SUFFIX}`;
export const DYNAMIC_GROUP = INET_ORG.groupDn('engineers');
export const SUBENTRY = `cn=area,${INET_ORG.people}`;

const policyLdif = (dn, pwdMinLength) =>
  entryLdif(dn, {
    objectClass: ['device', 'pwdPolicy'],
    pwdAttribute: 'userPassword',
    pwdCheckQuality: '1',
    pwdMinLength,
    pwdInHistory: '3',
    pwdLockout: 'TRUE',
    pwdMaxFailure: '3',
  });

const population = (hasPolicies) =>
  [
    SUFFIX_LDIF,
    INET_ORG.unitLdif('policies'),
    hasPolicies ? policyLdif(DEFAULT_POLICY, '10') + policyLdif(STRICT_POLICY, '16') : '',
    companyLdif(INET_ORG, {
      'c.okafor': posixAccount('c.okafor', 10_482),
      'h.larsen': hasPolicies ? { pwdPolicySubentry: STRICT_POLICY } : {},
      'd.novak': hasPolicies ? { pwdAccountLockedTime: '000001010000Z' } : {},
    }),
    OTHER_GROUPS,
    entryLdif(DYNAMIC_GROUP, {
      objectClass: 'groupOfURLs',
      memberURL: `ldap:///${INET_ORG.people}??sub?(title=Engineer)`,
    }),
    entryLdif(SUBENTRY, { objectClass: 'subentry', subtreeSpecification: '{}' }),
    entryLdif(REPLICATOR, { objectClass: ['organizationalRole', 'simpleSecurityObject'], userPassword: PASSWORD }),
  ].join('');

/** One slapd without entries. `role` is what it has beyond `options`, as a provider or a consumer. */
async function startEmpty({ sizeLimit = SIZE_LIMIT, ...options }, role) {
  const both = (name) => [...(options[name] ?? []), ...(role[name] ?? [])];
  const chosen = Object.entries({ ...role.overlays, ...OVERLAYS, ...options.overlays });
  const overlays = Object.fromEntries(chosen.filter(([, lines]) => lines));
  const server = await startOpenLdap({
    access: ACCESS,
    ...options,
    empty: true,
    overlays,
    schemas: ['dyngroup', ...both('schemas')],
    // The access rules name ppolicy's attributes, so they must be known without the overlay too.
    modules: [...(overlays.ppolicy ? [] : ['ppolicy']), ...both('modules')],
    global: [...(role.serverId ? [`olcServerID: ${role.serverId}`] : []), ...both('global')],
    database: [...both('database'), ...limits(sizeLimit)],
    moreConfig: (folder) => moreDatabases(folder) + (options.moreConfig?.(folder) ?? ''),
  });
  const account = (name) => ({ name, url: server.url, ...server.as(name) });
  const helpDesk = account(INET_ORG.bindName('helpdesk', INET_ORG.services));
  return {
    ...deployed(OPENLDAP, server, { admin: account(ADMIN), helpDesk, sizeLimit }),
    ...(overlays.refint && { settled: () => waitForRefint(server, overlays.refint) }),
    overlays,
  };
}

/**
 * slapd with OVERLAYS, ACCESS, limits and a monitor. It takes the options of `startOpenLdap`, and:
 * - `overlays`: a name with `false` leaves that one out; a name with lines replaces or adds one
 * - `ldif`: is sent over LDAP, so the overlays act on it; `empty`: no entries, not even the company
 * - `consumer`: true or `{ everySeconds }`, for a read-only copy that chains writes, as `server.consumer`
 * - `secondProvider`: true, for a copy that takes writes too, as `server.secondProvider`
 */
export async function startDeployedOpenLdap({ ldif = '', consumer = false, secondProvider = false, ...options } = {}) {
  const first = await startEmpty(options, consumer || secondProvider ? { serverId: 1, overlays: SYNCPROV } : {});
  const copies = {};
  const stop = async () => {
    await Promise.all(Object.values(copies).map((copy) => copy.stop()));
    await first.stop();
  };
  await setUp({ stop }, async () => {
    if (!options.empty) await first.add(population('ppolicy' in first.overlays) + ldif);
    if (secondProvider) {
      copies.secondProvider = await startEmpty(options, secondProviderOf(first));
      await replicateBack(first, copies.secondProvider);
    }
    if (consumer) {
      copies.consumer = await startEmpty(options, consumerOf(first, consumer));
      copies.consumer.settled = () => first.settled().then(() => waitForReplica(first, copies.consumer));
      await chain(copies.consumer, first);
      await waitForReplica(first, copies.consumer);
    }
  });
  return { ...first, ...copies, stop };
}
