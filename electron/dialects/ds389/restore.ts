import { toText } from '../../../shared/model/bytes';
import { splitDn } from '../../../shared/model/dn-path';
import { Entry, textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import { type ChangeRecord, modification } from '../../../shared/model/modification';
import { classesOf, namingValues } from '../../../shared/model/naming';
import { tolerant } from '../../../shared/model/tolerant';
import { firstFew } from '../../../shared/model/wording';
import { isSetByPeople } from '../../../shared/schema/role';
import type { RestoreDialect } from '../interface/restore';
import type { Server } from '../interface/server';
import { lostIdentifiers, standardRestore } from '../standard/restore';

const AUTO_MEMBERSHIP = 'cn=Auto Membership Plugin,cn=plugins,cn=config';
const MANAGED = 'mepManagedEntry';
const MEMBER_OF_PLUGIN = 'cn=MemberOf Plugin,cn=plugins,cn=config';

const templateNames = new WeakMap<Server, Promise<string[]>>();

/** The attributes that the Managed Entries plug-in writes, by any of its templates. */
async function readTemplateNames(server: Server, dn: string): Promise<string[]> {
  const attributes = ['mepStaticAttr', 'mepMappedAttr'];
  const filter = equalTo('objectClass', 'mepTemplateEntry');
  const { entries } = await server.search({ base: server.contextOf(dn), filter, attributes });
  return entries
    .flatMap((entry) => attributes.flatMap((name) => textsOf(entry, name)))
    .map((line) => line.split(':')[0] ?? '');
}

/** The server deletes a managed entry with its origin, and makes it anew from the template: without what people added. */
async function additionsTo(server: Server, dn: string): Promise<ChangeRecord[]> {
  const [managed, schema] = await Promise.all([server.read(dn, ['*']).catch(unlessRefused), server.schema()]);
  if (!managed) return [];
  if (!templateNames.has(server)) templateNames.set(server, readTemplateNames(server, dn));
  const made = [
    'objectClass',
    ...namingValues(dn).map(({ type }) => type),
    ...((await templateNames.get(server)) ?? []),
  ];
  const keys = new Set(made.map((name) => schema.describe(name.trim()).key));
  const added = Entry.from(managed, schema).attributes.filter(({ info }) => isSetByPeople(info) && !keys.has(info.key));
  const modifications = added.map(({ description, values }) => modification('add', description, values));
  return modifications.length > 0 ? [tolerant(dn, modifications)] : [];
}

export const ds389Restore: RestoreDialect = {
  ...standardRestore,
  attributes: ['entryUUID', 'nsUniqueId'],
  async standing(server) {
    // No ACI binds the Directory Manager, who alone is shown this by default.
    const settings = await server.read('cn=config', ['nsslapd-rootpw']).catch(unlessRefused);
    return { keepsIdentity: false, readsAll: !!settings?.attributes.length };
  },
  async inverseOfDelete(server, whole, entry, { readsAll }) {
    // The server takes a hash from its administrator alone, and would refuse the entry for it.
    const attributes = whole.attributes.filter(({ description }) => readsAll || !/^userPassword$/i.test(description));
    const content = { ...whole, attributes };
    const managed = entry.get(MANAGED)?.values.map(toText) ?? [];
    return [content, ...(await Promise.all(managed.map((dn) => additionsTo(server, dn)))).flat()];
  },
  // The server drops the identifiers that an add gives.
  losses: (entries, { readsAll }) => [
    ...lostIdentifiers(entries, ['entryUUID', 'nsUniqueId']),
    ...(!readsAll && entries.some((entry) => entry.get('userPassword'))
      ? ['userPassword: the server does not take its hash from this account.']
      : []),
  ],
  async tracesOfReturning(server, deleted) {
    const filter = equalTo('objectClass', 'autoMemberDefinition');
    const { entries } = await server.search({ base: AUTO_MEMBERSHIP, filter, attributes: ['autoMemberScope'] });
    const scopes = entries.flatMap((rule) => textsOf(rule, 'autoMemberScope'));
    const isCovered = ({ dn, schema }: Entry): boolean => scopes.some((scope) => schema.names.isWithin(dn, scope));
    return deleted.some(isCovered)
      ? ['Being outside a group that Auto Membership fills: the server applies its rules to a restored entry anew.']
      : [];
  },
  async tracesOfJoining(server, members) {
    const lacking = members.filter((entry) => !entry.schema.attributesOf(classesOf(entry)).may.has('memberof'));
    if (lacking.length === 0) return [];
    const plugin = await server.read(MEMBER_OF_PLUGIN, ['nsslapd-pluginEnabled']).catch(unlessRefused);
    if (plugin && textsOf(plugin, 'nsslapd-pluginEnabled')[0] === 'off') return [];
    const named = firstFew(
      lacking.map(({ dn }) => splitDn(dn).rdn),
      5,
    );
    return [`The objectClass of ${named}: the server adds nsMemberOf to what joins a group, and leaves it there.`];
  },
};
