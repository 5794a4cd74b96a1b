import { parentDn } from '../../../shared/model/dn-path';
import type { SerializedEntry } from '../../../shared/model/entry';
import { LarchError, toFailure } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import { type PackedEntry, pack } from '../entries/packed-entry';
import { asStored, readEntryIfPresent } from '../entries/read-entry';
import { runSearch } from './run-search';

const READS_AT_ONCE = 16;
/** From this many wanted siblings on, listing their parent is quicker than asking for each. */
const LIST_FROM = 50;
/** A listing is given up once it is this many times longer than what is wanted of it. */
const LIST_EXCESS = 4;

/** By DN key. A DN is missing where the server would not say. */
export type Found = Map<string, PackedEntry | 'absent'>;

export interface LookUpOptions {
  signal?: AbortSignal;
  onProgress?(done: number, total?: number): void;
}

export async function lookUp(
  session: Session,
  dns: Iterable<string>,
  attributes: string[],
  { signal, onProgress, controls: own = [] }: LookUpOptions & { controls?: Control[] },
): Promise<Found> {
  const schema = await session.schema();
  const wanted = new Map(Array.from(dns, (dn) => [schema.dnKey(dn), dn]));
  const controls = [...asStored(session), ...own];
  const found: Found = new Map();
  const note = (key: string, entry: SerializedEntry | 'absent'): void => {
    found.set(key, entry === 'absent' ? entry : pack(entry));
    onProgress?.(found.size, wanted.size);
  };
  const families = new Map<string, string[]>();
  for (const key of wanted.keys()) {
    const parent = parentDn(key);
    if (!families.get(parent)?.push(key)) families.set(parent, [key]);
  }

  for (const [parent, keys] of families) {
    if (keys.length < LIST_FROM || parent === '') continue;
    const base = parentDn(wanted.get(keys[0] as string) as string);
    const onEntry = (entry: SerializedEntry): void => {
      const key = schema.dnKey(entry.dn);
      if (wanted.has(key)) note(key, entry);
    };
    const query = { base, scope: 'one', attributes, sizeLimit: keys.length * LIST_EXCESS } as const;
    const { failure } = await runSearch(session, query, { signal, controls, onEntry });
    if (failure && failure.kind !== 'result') throw new LarchError(failure);
    if (failure && failure.code !== ResultCode.noSuchObject) continue;
    for (const key of keys) if (!found.has(key)) note(key, 'absent');
  }

  const rest = [...wanted].filter(([key]) => !found.has(key)).values();
  const read = async (): Promise<void> => {
    for (const [key, dn] of rest) {
      signal?.throwIfAborted();
      try {
        note(key, (await readEntryIfPresent(session, dn, attributes, signal, controls)) ?? 'absent');
      } catch (error) {
        if (toFailure(error).kind !== 'result') throw error;
      }
    }
  };
  await Promise.all(Array.from({ length: READS_AT_ONCE }, read));
  return found;
}
