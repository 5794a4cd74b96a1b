import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { equalTo } from '../../../shared/model/filter';
import type { LinkDialect } from '../interface/links';
import type { Server } from '../interface/server';
import { isConfigDn } from '../settings';

/** A log names entries, and must go on naming them as they were. */
async function isLog(server: Server, dn: string): Promise<boolean> {
  if (WITHOUT_SCHEMA.same(dn, 'cn=changelog')) return true;
  const top = await server.read(dn, ['objectClass']).catch(unlessRefused);
  return !!top && textsOf(top, 'objectClass').some((name) => /^auditContainer$/i.test(name));
}

/** Beside the profile's base too: a group outside it may list what is inside. */
async function roots(server: Server): Promise<string[]> {
  const rootDse = await server.read('', ['namingContexts']).catch(unlessRefused);
  const all = [...(rootDse ? textsOf(rootDse, 'namingContexts') : []), ...server.info.bases];
  const tops = [...WITHOUT_SCHEMA.byKey(all).values()].filter((dn) => !isConfigDn(dn));
  const logs = await Promise.all(tops.map((dn) => isLog(server, dn)));
  return tops.filter((_, index) => !logs[index]);
}

export const standardLinks: LinkDialect = {
  checkedIn: () => [],
  backLinks: { memberOf: ['member', 'uniqueMember'] },
  roots,
  upkeep: async () => () => undefined,
  losesMovedGroups: () => false,
  mendsLate: false,
  primaryGroups: {
    attributes: ['objectClass', 'gidNumber'],
    filtersFor(account) {
      const isPosix = textsOf(account, 'objectClass').some((name) => name.toLowerCase() === 'posixaccount');
      return isPosix ? textsOf(account, 'gidNumber').map((gid) => equalTo('gidNumber', gid)) : [];
    },
  },
};
