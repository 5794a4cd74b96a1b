import { mapPipelined } from '../../../shared/model/batches';
import { textsOf, valuesOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import { namesByDn } from '../../../shared/model/links';
import { attributesOf } from '../../../shared/model/modification';
import { formatSid, parseSid } from '../../../shared/values/sid';
import type { LinkDialect } from '../interface/links';
import { standardLinks } from '../standard/links';
import { partitionOf } from './partitions';

/** The SID of a group in the account's own domain. */
export function groupSid(accountSid: Uint8Array, rid: string): Uint8Array | undefined {
  return parseSid(formatSid(accountSid)?.replace(/(?<=-)\d+$/, rid) ?? '');
}

export const adLinks: LinkDialect = {
  checkedIn: (record, schema) =>
    attributesOf(record).filter(({ description }) => namesByDn(schema.describe(description))),
  backLinks: { ...standardLinks.backLinks, directReports: ['manager'], managedObjects: ['managedBy'] },
  // A forest's other partitions hold settings, which are slow to search and seldom name people.
  roots: async (server, dns) => [...new Set(await mapPipelined(dns, (dn) => partitionOf(server, dn)))],
  upkeep: async () => () => true,
  losesMovedGroups: () => false,
  mendsLate: false,
  isDead: (dn) => /\\0ADEL:[0-9a-f-]{36},/i.test(dn),
  primaryGroups: {
    attributes: [...standardLinks.primaryGroups.attributes, 'objectSid', 'primaryGroupID'],
    // The account holds the end of the group's SID.
    filtersFor(account) {
      const [sid] = valuesOf(account, 'objectSid');
      const [rid] = textsOf(account, 'primaryGroupID');
      const group = sid && rid && groupSid(sid, rid);
      return group ? [equalTo('objectSid', group)] : standardLinks.primaryGroups.filtersFor(account);
    },
  },
};
