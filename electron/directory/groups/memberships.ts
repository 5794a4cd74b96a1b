import type { Membership, Memberships } from '../../../shared/ipc/groups';
import { mapPipelined } from '../../../shared/model/batches';
import { textsOf, valuesOf } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import { equalTo, type Filter } from '../../../shared/model/filter';
import { ANY_GROUP } from '../../../shared/model/groups';
import { formatCount } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { contextOf } from '../entries/naming-context';
import { readEntry } from '../entries/read-entry';
import { collectEntries } from '../search/collect-entries';

const MAX_GROUPS = 2000;
const ATTRIBUTES = ['uid', 'memberOf'];

const listing = (dn: string): Filter[] => [equalTo('member', dn), equalTo('uniqueMember', dn)];

function reachesItself(start: string, parents: Map<string, string[]>): boolean {
  const reached = new Set(parents.get(start));
  for (const key of reached) for (const parent of parents.get(key) ?? []) reached.add(parent);
  return reached.has(start);
}

/** Walks upwards one level at a time. Each group is visited once, so a cycle ends the walk. */
export async function readMemberships(session: Session, dn: string, signal?: AbortSignal): Promise<Memberships> {
  const { primaryGroups } = session.dialect.links;
  const entry = await readEntry(session, dn, [...ATTRIBUTES, ...primaryGroups.attributes], signal);
  const { names } = await session.schema();
  const base = contextOf(session, dn);
  const found = new Map<string, Omit<Membership, 'inCycle'>>();
  const parents = new Map<string, string[]>();
  let failure: Failure | undefined;

  const groupsWith = async (filters: Filter[]): Promise<string[]> => {
    if (filters.length === 0) return [];
    const filter: Filter = { type: 'and', filters: [ANY_GROUP, { type: 'or', filters }] };
    const result = await collectEntries(session, { base, filter, attributes: ['1.1'], sizeLimit: MAX_GROUPS }, signal);
    signal?.throwIfAborted();
    failure ??= result.failure;
    return result.entries.map((group) => group.dn).sort((a, b) => a.localeCompare(b));
  };
  const note = (dns: string[], how: Membership['how'], through: string[] = []): void => {
    for (const group of dns) if (!found.has(names.key(group))) found.set(names.key(group), { dn: group, how, through });
  };
  const climb = async (): Promise<void> => {
    for (;;) {
      const level = [...found].filter(([key]) => !parents.has(key));
      if (level.length === 0) return;
      if (found.size > MAX_GROUPS) {
        failure ??= { kind: 'input', message: `Larch stops following nested groups after ${formatCount(MAX_GROUPS)}.` };
        return;
      }
      const above = await mapPipelined(level, ([, group]) => groupsWith(listing(group.dn)));
      for (const [index, [key, group]] of level.entries()) {
        parents.set(key, (above[index] ?? []).map(names.key));
        note(above[index] ?? [], 'nested', [...group.through, group.dn]);
      }
    }
  };

  const byUid = valuesOf(entry, 'uid').map((uid) => equalTo('memberUid', uid));
  note(await groupsWith([...listing(entry.dn), ...byUid]), 'direct');
  note(await groupsWith(primaryGroups.filtersFor(entry)), 'primary');
  await climb();
  // Last, because 389 DS puts nested groups into memberOf too.
  note(textsOf(entry, 'memberOf'), 'reported');
  await climb();
  return { groups: [...found].map(([key, group]) => ({ ...group, inCycle: reachesItself(key, parents) })), failure };
}

/** The groups that list the entry itself. */
export async function readDirectGroups(session: Session, dn: string): Promise<{ dns: string[]; failure?: Failure }> {
  const entry = await readEntry(session, dn, ['uid']);
  const filters = [...listing(entry.dn), ...valuesOf(entry, 'uid').map((uid) => equalTo('memberUid', uid))];
  const filter: Filter = { type: 'and', filters: [ANY_GROUP, { type: 'or', filters }] };
  const query = { base: contextOf(session, dn), filter, attributes: ['1.1'], sizeLimit: MAX_GROUPS };
  const { entries, failure } = await collectEntries(session, query);
  return { dns: entries.map((group) => group.dn).sort((a, b) => a.localeCompare(b)), failure };
}
