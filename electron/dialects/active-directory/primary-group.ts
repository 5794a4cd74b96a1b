import { toBytes, toText } from '../../../shared/model/bytes';
import type { Entry } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import { type ChangeRecord, modification } from '../../../shared/model/modification';
import { tolerant } from '../../../shared/model/tolerant';
import type { Server } from '../interface/server';
import { setTo } from '../standard/values';
import { groupSid } from './links';
import { partitionOf } from './partitions';

const [DOMAIN_USERS, DOMAIN_COMPUTERS, DOMAIN_CONTROLLERS] = ['513', '515', '516'];
const [WORKSTATION_TRUST, SERVER_TRUST] = [0x1000, 0x2000];

const textOf = (entry: Entry, name: string): string | undefined => entry.get(name)?.values.map(toText)[0];

/** The primary group that the server gives an account of this kind. */
function defaultRid(entry: Entry): string {
  const control = Number(textOf(entry, 'userAccountControl'));
  return control & SERVER_TRUST ? DOMAIN_CONTROLLERS : control & WORKSTATION_TRUST ? DOMAIN_COMPUTERS : DOMAIN_USERS;
}

async function groupDn(server: Server, account: Entry, rid: string): Promise<string | undefined> {
  const sid = groupSid(account.get('objectSid')?.values[0] ?? new Uint8Array(), rid);
  if (!sid) return undefined;
  const base = await partitionOf(server, account.dn);
  return (await server.search({ base, filter: equalTo('objectSid', sid), attributes: ['1.1'] })).entries[0]?.dn;
}

/**
 * An account comes back with the default primary group. It must join its own before that can become the primary one,
 * and the server then makes it an ordinary member of the default.
 */
export async function primaryGroupSteps(server: Server, account: Entry): Promise<ChangeRecord[]> {
  const [rid, given] = [textOf(account, 'primaryGroupID'), defaultRid(account)];
  if (rid === undefined || rid === given) return [];
  const [own, other] = await Promise.all([rid, given].map((wanted) => groupDn(server, account, wanted)));
  if (!own || !other) return [];
  const member = [toBytes(account.dn)];
  return [
    tolerant(own, [modification('add', 'member', member)]),
    tolerant(account.dn, [setTo('primaryGroupID', rid)]),
    tolerant(other, [modification('delete', 'member', member)]),
  ];
}
