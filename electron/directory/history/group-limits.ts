import { toText } from '../../../shared/model/bytes';
import { lineage, parentDn, splitDn } from '../../../shared/model/dn-path';
import { Entry } from '../../../shared/model/entry';
import type { Filter } from '../../../shared/model/filter';
import { type ChangeRecord, resultingDn, writtenBy } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import type { Impact } from '../apply/impact';
import type { ChangePlan } from '../apply/plan';
import { valuesIn } from '../entries/attribute-change';
import { unpack } from '../entries/packed-entry';
import { isStructural, originsOf } from '../links/trace-links';
import { collectEntries } from '../search/collect-entries';
import { lookUp } from '../search/look-up';
import { serverOf } from '../search/server-view';

/** The attributes by which a group lists its members. */
function rostersOf({ dialect }: Session, schema: Schema): string[] {
  return (dialect.links.backLinks.memberOf ?? []).map((name) => schema.describe(name).typeKey);
}

/** What stays on the entries that the plan puts into groups. */
export async function joiningLimits(session: Session, schema: Schema, { records }: ChangePlan): Promise<string[]> {
  const { restore } = session.dialect;
  if (!restore.tracesOfJoining) return [];
  const rosters = rostersOf(session, schema);
  const joiners = (record: ChangeRecord): string[] =>
    writtenBy(record).flatMap(({ description, values }) =>
      rosters.includes(schema.describe(description).typeKey) ? values.map(toText) : [],
    );
  const origins = [...originsOf(records, schema, joiners).values()].flat();
  const found = await lookUp(session, origins, ['objectClass'], {});
  const members = [...found.values()].flatMap((entry) => (entry === 'absent' ? [] : Entry.from(unpack(entry), schema)));
  return restore.tracesOfJoining(serverOf(session), members);
}

/** Whether a group lies below the entry that a record moves: now, or by an earlier record. */
async function movesGroups(session: Session, rosters: string[], top: Entry | undefined): Promise<boolean> {
  if (!top || valuesIn(top, 'hasSubordinates').map(toText).join().toUpperCase() === 'FALSE') return false;
  const filter: Filter = { type: 'or', filters: rosters.map((attribute) => ({ type: 'present', attribute })) };
  const { entries } = await collectEntries(session, { base: top.dn, filter, attributes: ['1.1'], sizeLimit: 2 });
  return entries.some(({ dn }) => !top.schema.names.same(dn, top.dn));
}

/** Some servers keep `memberOf` true when a group is renamed, but not when an entry above it is. */
export async function movingLimits(
  session: Session,
  schema: Schema,
  { records }: ChangePlan,
  { subjects }: Impact,
): Promise<string[]> {
  if (!records.some(({ type }) => type === 'moddn') || !session.dialect.links.losesMovedGroups(schema)) return [];
  const rosters = rostersOf(session, schema);
  const isRoster = ({ description }: { description: string }): boolean =>
    rosters.includes(schema.describe(description).typeKey);
  const aboveGroups = new Set<string>();
  const noteGroup = (dn: string): void => {
    for (const above of lineage(schema.dnKey(parentDn(dn)))) aboveGroups.add(above);
  };
  for (const [index, record] of records.entries()) {
    if (writtenBy(record).some(isRoster)) noteGroup(record.dn);
    if (record.type !== 'moddn' || !isStructural(record)) continue;
    const top = subjects.get(index);
    if (aboveGroups.has(schema.dnKey(record.dn)) || (await movesGroups(session, rosters, top)))
      return [
        `memberOf for the groups below ${splitDn(record.dn).rdn}: the server does not follow a group that moves with an entry above it. Their members stay listed in them.`,
      ];
    if (!top || top.attributes.some(isRoster)) noteGroup(resultingDn(record));
  }
  return [];
}
