import type { SerializedEntry } from '../../../shared/model/entry';
import { type Failure, LarchError } from '../../../shared/model/failure';
import type { Session } from '../../connections/sessions/session';
import { asStored } from '../entries/read-entry';
import { runSearch, type SearchQuery } from './run-search';

/** A search, by default of a subtree, whose result is small enough to hold. `failure` says why it may be incomplete. */
export async function collectEntries(
  session: Session,
  query: Omit<SearchQuery, 'scope'> & Partial<Pick<SearchQuery, 'scope'>>,
  signal?: AbortSignal,
): Promise<{ entries: SerializedEntry[]; failure?: Failure }> {
  const entries: SerializedEntry[] = [];
  const onEntry = (entry: SerializedEntry): void => void entries.push(entry);
  const { failure } = await runSearch(session, { scope: 'sub', ...query }, { signal, onEntry });
  return { entries, failure };
}

/** The same, for a caller that cannot do with a part. */
export async function collectAll(...search: Parameters<typeof collectEntries>): Promise<SerializedEntry[]> {
  const { entries, failure } = await collectEntries(...search);
  if (failure) throw new LarchError(failure);
  return entries;
}

/** The same, as the bind name and as the entries are stored. */
export function collectStored(session: Session, query: SearchQuery): Promise<SerializedEntry[]> {
  return collectAll(session.asWriter(), { ...query, controls: asStored(session) });
}
