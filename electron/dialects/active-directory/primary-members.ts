import { batchesOf } from '../../../shared/model/batches';
import { lineage, splitDn } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import { attributesOf } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import { firstFew } from '../../../shared/model/wording';
import type { Course, Obstacle } from '../interface/obstacles';
import type { Server } from '../interface/server';
import { firstText } from '../standard/values';
import { partitionOf } from './partitions';
import { ridOf } from './system-objects';

// A group cannot be deleted while it is an account's primary group.

export const PRIMARY = 'primaryGroupID';
const GROUPS_PER_SEARCH = 200;
const NAMED = 3;

const isGroup = (entry: SerializedEntry): boolean => textsOf(entry, 'objectClass').includes('group') && !!ridOf(entry);

export function primaryMembersAmong(entries: readonly SerializedEntry[]): SerializedEntry[] {
  const rids = new Set(entries.filter(isGroup).map(ridOf));
  return entries.filter((entry) => rids.has(firstText(entry, PRIMARY)));
}

export async function stillPrimary(server: Server, { attempts, edits, signal }: Course): Promise<Obstacle[]> {
  const deletes = attempts.filter(({ record }) => record.type === 'delete');
  const groups = deletes.filter(({ entry }) => isGroup(entry));
  if (!groups[0]) return [];
  const [schema, base] = await Promise.all([server.schema(), partitionOf(server, groups[0].entry.dn)]);
  const releasedAt = new Map(deletes.map(({ entry, index }) => [schema.dnKey(entry.dn), index]));
  for (const { record, key, index } of edits.toReversed())
    if (key && attributesOf(record).some(({ description }) => /^primaryGroupID$/i.test(description)))
      releasedAt.set(key, index);
  const found: Obstacle[] = [];
  for (const batch of batchesOf(groups, GROUPS_PER_SEARCH)) {
    const filters = batch.map(({ entry }) => equalTo(PRIMARY, ridOf(entry) ?? ''));
    const { entries } = await server.search({ base, filter: { type: 'or', filters }, attributes: [PRIMARY] }, signal);
    for (const { index, entry } of batch) {
      const rid = ridOf(entry);
      const members = entries
        .filter((member) => firstText(member, PRIMARY) === rid)
        .filter(({ dn }) => lineage(schema.dnKey(dn)).every((key) => (releasedAt.get(key) ?? index) >= index))
        .map(({ dn }) => splitDn(dn).rdn);
      if (members.length === 0) continue;
      found.push({
        index,
        code: ResultCode.entryAlreadyExists,
        cause: 'Still a primary group',
        detail: `of ${firstFew(members, NAMED)}`,
        advice: 'Give those accounts another primary group first.',
      });
    }
  }
  return found;
}
