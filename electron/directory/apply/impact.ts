import { mapPipelined } from '../../../shared/model/batches';
import { toText } from '../../../shared/model/bytes';
import { parentDn } from '../../../shared/model/dn-path';
import { Entry } from '../../../shared/model/entry';
import { targetOf } from '../../../shared/model/links';
import { type ChangeRecord, deletesTree, resultingDn } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { foldText } from '../../../shared/model/text-folding';
import type { Session } from '../../connections/sessions/session';
import { madeBy } from '../../dialects/any-family';
import type { Standing } from '../../dialects/interface/restore';
import { valuesIn } from '../entries/attribute-change';
import { unpack } from '../entries/packed-entry';
import { asStored } from '../entries/read-entry';
import { type FoundLinks, findLinks, type Targets } from '../links/find-links';
import type { Link } from '../links/link';
import { isStructural, originsOf, type StepLinks, traceLinks } from '../links/trace-links';
import { collectEntries } from '../search/collect-entries';
import { lookUp } from '../search/look-up';
import { serverOf } from '../search/server-view';
import { restorationAttributes } from './before-delete';
import type { ChangePlan } from './plan';

/** An account's rights mostly follow the tree, so they are asked for under this many parents. */
const MOST_PARENTS = 10;

/** What a plan touches beyond its own records, as the directory is before it. */
export interface Impact extends FoundLinks {
  /** By index of the record: the entry that it deletes or moves, if that is there before the plan and can be read. */
  subjects: Map<number, Entry>;
  /** All that it deletes of what is there before it, the entries below a tree delete too. */
  deleted: Entry[];
  /** By index of the record. */
  steps: Map<number, StepLinks>;
  /** Links that name a new DN of the plan already. */
  dangling: Link[];
  standing: Standing;
}

export const NO_STANDING: Standing = { keepsIdentity: false, readsAll: false };

const NO_IMPACT: Impact = {
  subjects: new Map(),
  deleted: [],
  steps: new Map(),
  links: [],
  dangling: [],
  searchMs: 0,
  standing: NO_STANDING,
};

/** What holds for all of these entries. */
export async function standingFor(session: Session, dns: readonly string[]): Promise<Standing> {
  const samples = [...new Map(dns.map((dn) => [session.names.key(parentDn(dn)), dn])).values()].slice(0, MOST_PARENTS);
  const all = await mapPipelined(samples, (dn) => session.dialect.restore.standing(serverOf(session), dn));
  const holds = (fact: keyof Standing): boolean => all.length > 0 && all.every((standing) => standing[fact]);
  return { keepsIdentity: holds('keepsIdentity'), readsAll: holds('readsAll'), keepsWhole: holds('keepsWhole') };
}

/** The `uid` values that an entry loses by a record. */
export function lostUids(record: ChangeRecord, entry: Entry | undefined): string[] {
  const uids = valuesIn(entry, 'uid').map(toText);
  if (record.type !== 'moddn') return uids;
  const named = (dn: string): string[] =>
    namingValues(dn).flatMap(({ type, value }) =>
      entry?.schema.describe(type).typeKey === 'uid' ? toText(value) : [],
    );
  const [before, after] = [named(record.dn).map(foldText), named(resultingDn(record))];
  return record.deleteOldRdn ? uids.filter((uid) => before.includes(foldText(uid)) && !after.includes(uid)) : [];
}

async function readSubjects(
  session: Session,
  origins: Map<number, string>,
  signal?: AbortSignal,
): Promise<Map<number, Entry>> {
  const schema = await session.schema();
  const attributes = [...restorationAttributes(session.dialect, schema), 'hasSubordinates'];
  const found = await lookUp(session, origins.values(), attributes, { signal });
  const subjects = new Map<number, Entry>();
  for (const [index, dn] of origins) {
    const entry = found.get(schema.dnKey(dn));
    if (typeof entry === 'object') subjects.set(index, Entry.from(unpack(entry), schema));
  }
  return subjects;
}

async function deletedEntries(
  session: Session,
  records: readonly ChangeRecord[],
  subjects: Map<number, Entry>,
): Promise<Entry[]> {
  const deleted: Entry[] = [];
  for (const [index, top] of subjects) {
    const record = records[index] as ChangeRecord;
    if (!deletesTree(record)) {
      if (record.type === 'delete') deleted.push(top);
      continue;
    }
    const { entries } = await collectEntries(session, { base: top.dn, attributes: ['*'], controls: asStored(session) });
    for (const entry of entries) deleted.push(Entry.from(entry, top.schema));
  }
  return deleted;
}

/** Reads, in a number of searches that does not grow with the plan. A plan that deletes and moves nothing needs none. */
export async function learnImpact(
  reader: Session,
  { records }: Pick<ChangePlan, 'records'>,
  signal?: AbortSignal,
): Promise<Impact> {
  if (!records.some(isStructural) && !records.some(({ type }) => type === 'modify')) return NO_IMPACT;
  const session = reader.asWriter();
  const schema = await session.schema();
  if (!records.some(isStructural)) {
    const namesFuture = records.some((record) => madeBy(record) !== undefined);
    return namesFuture ? { ...NO_IMPACT, steps: traceLinks(records, schema, [], () => []) } : NO_IMPACT;
  }
  const picked = originsOf(records, schema, (record) => (isStructural(record) ? [record.dn] : []));
  const origins = new Map([...picked].map(([index, [dn = '']]) => [index, dn]));
  const subjects = await readSubjects(session, origins, signal);
  const companionsOf = (index: number): string[] => {
    const entry = records[index]?.type === 'delete' ? subjects.get(index) : undefined;
    return (entry && session.dialect.links.companionsOf?.(entry)) ?? [];
  };
  const targets: Targets = { entries: [], subtrees: [], uids: [] };
  const [deleted, arrivals] = [[] as string[], new Set<string>()];
  for (const [index, dn] of origins) {
    const record = records[index] as ChangeRecord;
    (record.type === 'moddn' || deletesTree(record) ? targets.subtrees : targets.entries).push(dn);
    targets.entries.push(...companionsOf(index));
    targets.uids.push(...lostUids(record, subjects.get(index)));
    if (record.type === 'delete' && subjects.has(index)) deleted.push(dn);
    if (record.type === 'moddn') arrivals.add(schema.dnKey(resultingDn(record)));
  }
  for (const dn of origins.values()) arrivals.delete(schema.dnKey(dn));
  const [found, standing] = await Promise.all([
    findLinks(session, { ...targets, entries: [...targets.entries, ...arrivals] }, signal),
    standingFor(session, deleted),
  ]);
  const isDangling = ({ description, value }: Link): boolean =>
    arrivals.has(schema.dnKey(targetOf(schema.describe(description), value)));
  return {
    ...found,
    links: found.links.filter((link) => !isDangling(link)),
    dangling: found.links.filter(isDangling),
    subjects,
    deleted: await deletedEntries(session, records, subjects),
    standing,
    steps: traceLinks(records, schema, found.links, companionsOf),
  };
}
