import { toBytes } from '../../../shared/model/bytes';
import { rdnLabel, sameDn } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { equalTo, type Filter } from '../../../shared/model/filter';
import { modification } from '../../../shared/model/modification';
import type { Bar } from '../interface/accounts';
import type { Server } from '../interface/server';
import { firstText, isTrue } from '../standard/values';

/** The names that the server's own tools give these roles, for an account that may not read their definitions. */
const ALL_DISABLED = /^cn=nsDisabledRole,/i;
const MANAGED_DISABLED = /^cn=nsManagedDisabledRole,/i;

const among = (dns: string[], dn: string): boolean => dns.some((other) => sameDn(other, dn));

async function findOfClass(server: Server, dn: string, name: string, attribute: string): Promise<SerializedEntry[]> {
  // Subentries are given only to a filter that names their class.
  const anyEntry: Filter = {
    type: 'or',
    filters: [equalTo('objectClass', 'ldapSubentry'), equalTo('objectClass', name)],
  };
  const filter: Filter = { type: 'and', filters: [equalTo('objectClass', name), anyEntry] };
  return (await server.search({ base: server.contextOf(dn), filter, attributes: [attribute] })).entries;
}

/** Follows a nested role down to those that the account holds by assignment or by filter. */
async function barsOfRole(server: Server, account: SerializedEntry, role: string, seen: string[]): Promise<Bar[]> {
  if (among(seen, role)) return [];
  seen.push(role);
  const assigned = textsOf(account, 'nsRoleDN').find((dn) => sameDn(dn, role));
  if (assigned) {
    const lift = [modification('delete', 'nsRoleDN', [toBytes(assigned)])];
    return [{ kind: 'disabled', cause: `The role ${role} disables it.`, lift }];
  }
  const definition = await server.read(role, ['nsRoleDN', 'nsRoleFilter']).catch(unlessRefused);
  const held = textsOf(account, 'nsRole');
  const listed = definition ? textsOf(definition, 'nsRoleDN') : [];
  const inner = held.filter((dn) =>
    listed.length > 0 ? among(listed, dn) : ALL_DISABLED.test(role) && MANAGED_DISABLED.test(dn),
  );
  const bars: Bar[] = [];
  for (const dn of inner) bars.push(...(await barsOfRole(server, account, dn, seen)));
  if (inner.length > 0) return bars;
  const filter = firstText(definition, 'nsRoleFilter');
  return [
    {
      kind: 'disabled',
      cause: `The role ${role} disables it${filter ? `, since it matches ${filter}` : ''}.`,
      advice: 'Change the entry so that it leaves that role, or change the role.',
    },
  ];
}

/** The roles that give the account `nsAccountLock: true`. The template of a classic Class of Service is named by its role. */
export async function roleBars(server: Server, account: SerializedEntry): Promise<Bar[]> {
  const held = textsOf(account, 'nsRole');
  if (held.length === 0) return [];
  const templates = await findOfClass(server, account.dn, 'cosTemplate', 'nsAccountLock');
  const locking = templates.filter((entry) => isTrue(entry, 'nsAccountLock')).map(({ dn }) => rdnLabel(dn).value);
  const [bars, seen]: [Bar[], string[]] = [[], []];
  for (const role of held.filter((dn) => among(locking, dn) || ALL_DISABLED.test(dn)))
    bars.push(...(await barsOfRole(server, account, role, seen)));
  return bars;
}

/** For a lock that is neither stored nor due to a role. */
export async function serviceBar(server: Server, account: SerializedEntry): Promise<Bar> {
  const definitions = await findOfClass(server, account.dn, 'cosSuperDefinition', 'cosAttribute');
  const dns = definitions
    .filter((entry) => textsOf(entry, 'cosAttribute').some((text) => /^nsAccountLock\b/i.test(text)))
    .map(({ dn }) => dn);
  return {
    kind: 'disabled',
    cause: `A Class of Service gives it nsAccountLock: true${dns.length > 0 ? ` (${dns.join(' or ')})` : ''}.`,
    advice: 'Change its template, or take the entry out of its reach.',
  };
}
