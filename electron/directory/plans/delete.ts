import { lineage } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../../shared/model/entry';
import { countEntries, plural } from '../../../shared/model/wording';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan, PlanStep } from '../apply/plan';
import { findObstacles } from '../obstacles/find-obstacles';
import { requireNoObstacles } from '../obstacles/refusal';
import { toChild } from '../tree/child-list';
import { nameEntries, readSubtrees, topmost, type WorkOptions } from './subtree';

/** Children first, and ordered siblings from the last, so that no delete renumbers one that is still to come. */
function deletesOf({ dialect }: Session, schema: Schema, entries: SerializedEntry[]): PlanStep[] {
  const keyOf = ({ dn }: SerializedEntry): string => schema.dnKey(dn);
  const deleting = ({ dn }: SerializedEntry): PlanStep => ({ type: 'delete', dn });
  const first = dialect.obstacles.deleteOrder?.goingFirst(entries) ?? [];
  if (first.length === 0) return entries.toReversed().map(deleting);
  const companions = first.flatMap((entry) => dialect.links.companionsOf?.(Entry.from(entry, schema)) ?? []);
  const [early, takenAlong] = [new Set(first.map(keyOf)), new Set(companions.map((dn) => schema.dnKey(dn)))];
  const isEarly = (entry: SerializedEntry): boolean => lineage(keyOf(entry)).some((key) => early.has(key));
  const own = entries.filter((entry) => !takenAlong.has(keyOf(entry))).reverse();
  const later = own.filter((entry) => !isEarly(entry)).map(deleting);
  if (later[0]) later[0].waits = true;
  return [...own.filter(isEarly).map(deleting), ...later];
}

/** Deletes the entries with all that is below them. Refuses if anything is known to stop that halfway. */
export async function planDelete(session: Session, dns: readonly string[], options?: WorkOptions): Promise<ChangePlan> {
  const schema = await session.schema();
  const roots = topmost(dns, schema.names);
  const attributes = session.dialect.obstacles.deleteOrder?.attributes ?? [];
  const { entries, warnings } = await readSubtrees(session, roots, attributes, options);
  const records = deletesOf(session, schema, entries);
  warnings.push(...requireNoObstacles(records, await findObstacles(session, records, options?.signal)));
  const links = entries.filter((entry) => ['alias', 'referral'].includes(toChild(entry).kind)).length;
  if (links > 0) {
    warnings.push(
      `This deletes ${plural(links, 'alias or referral', 'aliases or referrals')}, but nothing that one points to.`,
    );
  }
  const below = entries.length - roots.length;
  return {
    title: `Delete ${nameEntries(roots)}${below > 0 ? ` and ${countEntries(below)} below` : ''}`,
    records,
    warnings,
  };
}
