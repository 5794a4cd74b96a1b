import { setImmediate } from 'node:timers/promises';
import type { DifferenceKind } from '../../../shared/ipc/compare';
import { parentDn } from '../../../shared/model/dn-path';
import type { Session } from '../../connections/sessions/session';
import { schemaForFiles } from '../../dialects/role-hints';
import type { SearchQuery } from '../../directory/search/run-search';
import type { Input } from '../../storage/input';
import { moved, narrowTo, suffixChange } from './align';
import { Comparison } from './comparison';
import { fileSide, type Side, type SideOptions, serverSide } from './side';

const ENTRIES_BETWEEN_REPORTS = 100;
const ENTRIES_BETWEEN_PAUSES = 1000;

export type SideSource = { session: Session; query: SearchQuery } | { input: Pick<Input, 'name' | 'read'> };

export interface CompareOptions extends Pick<SideOptions, 'signal' | 'readFile'> {
  /** Attribute types whose differences do not count. */
  ignore?: string[];
  onProgress?(entriesRead: number): void;
}

function pauser(signal?: AbortSignal): () => Promise<void> | undefined {
  let count = 0;
  return () => (++count % ENTRIES_BETWEEN_PAUSES === 0 ? setImmediate(undefined, { signal }) : undefined);
}

/** The kind of each entry that differs. */
async function kindsOf(
  comparison: Comparison,
  before: Side,
  after: Side,
  signal?: AbortSignal,
): Promise<Map<string, DifferenceKind>> {
  const kinds = new Map<string, DifferenceKind>();
  const pause = pauser(signal);
  let unmatched = before.entries.size;
  for (const [key, wanted] of after.entries) {
    const kind = comparison.kindOf(before.entries.get(key), wanted);
    if (kind !== 'added') unmatched--;
    if (kind !== 'same') kinds.set(key, kind);
    const paused = pause();
    if (paused) await paused;
  }
  if (unmatched > 0) for (const key of before.entries.keys()) if (!after.entries.has(key)) kinds.set(key, 'removed');
  return kinds;
}

/** Bends the kinds to what a server can do to a tree. `movedTop` is the top, if the two have different names. */
function makeApplicable(
  kinds: Map<string, DifferenceKind>,
  after: Side,
  movedTop: string | undefined,
  notes: string[],
): void {
  if (![...kinds.values()].some((kind) => kind === 'removed' || kind === 'replaced')) return;
  if (movedTop !== undefined && kinds.get(movedTop) === 'replaced' && after.entries.size > 1) {
    notes.push('The two top entries are of different classes, and were not compared.');
    kinds.delete(movedTop);
  }
  for (const key of after.entries.keys()) {
    for (let above = parentDn(key); above; above = parentDn(above)) {
      // What lies above an entry that stays cannot be deleted, whether or not `after` lists it.
      if (kinds.get(above) === 'removed') kinds.delete(above);
      if (kinds.get(above) === 'replaced' && kinds.get(key) !== 'added') kinds.set(key, 'replaced');
    }
  }
}

function listParentsFirst(
  { differences, summary }: Comparison,
  kinds: Map<string, DifferenceKind>,
  before: Side,
  after: Side,
): void {
  const visit = (key: string): void => {
    const kind = kinds.get(key);
    if (!kind) return;
    kinds.delete(key);
    visit(parentDn(key));
    summary.counts[kind]++;
    differences.push({ kind, key, before: before.entries.get(key), after: after.entries.get(key) });
  };
  for (const key of kinds.keys()) visit(key);
  summary.counts.same = after.entries.size - (differences.length - summary.counts.removed);
}

/** Finds what turns the first side into the second, in the first side's names. */
export async function compareSides(
  sources: [SideSource, SideSource],
  options: CompareOptions = {},
): Promise<Comparison> {
  const server = sources.find((source) => 'session' in source);
  const schema = (await server?.session.schema()) ?? schemaForFiles();
  let count = 0;
  const onEntry = (): void => {
    if (++count % ENTRIES_BETWEEN_REPORTS === 0) options.onProgress?.(count);
  };
  const sideOptions = { ...options, schema, onEntry };
  const load = async (source: SideSource): Promise<Side> => {
    if ('session' in source) return serverSide(source.session, source.query, sideOptions);
    const side = await fileSide(source.input, sideOptions);
    if (server) narrowTo(side, server.query, schema);
    return side;
  };
  const before = await load(sources[0]);
  const after = await load(sources[1]);

  const comparison = new Comparison(
    schema,
    server?.session.dialect,
    options.ignore ?? [],
    before.lacksPasswords || after.lacksPasswords,
  );
  const { notes, counts } = comparison.summary;
  notes.push(...new Set([...before.notes, ...after.notes]));
  const change = suffixChange(before, after, schema.names);
  if (change) notes.push(`${change.from} was read as ${change.to}.`);
  const aligned = change ? await moved(after, change, schema, pauser(options.signal)) : after;
  const kinds = await kindsOf(comparison, before, aligned, options.signal);
  makeApplicable(kinds, aligned, change && schema.dnKey(before.base ?? ''), notes);
  listParentsFirst(comparison, kinds, before, aligned);
  if (counts.replaced > 0) {
    notes.push('A structural class cannot be changed, so such an entry is deleted and added again, with all below it.');
  }
  return comparison;
}
