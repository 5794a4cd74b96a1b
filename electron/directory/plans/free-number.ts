import type { FreeNumber } from '../../../shared/ipc/operations';
import { toBytes } from '../../../shared/model/bytes';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { equalTo, type Filter } from '../../../shared/model/filter';
import type { Session } from '../../connections/sessions/session';
import { runSearch } from '../search/run-search';
import type { WorkOptions } from './subtree';

// Lower numbers are left to each machine's own accounts.
const FIRST = 10000;
// `nobody` and the invalid id, in 16 and 32 bits.
const RESERVED = new Set([65534, 65535, 4294967294, 4294967295]);

/** The top of the tree within which numbers must differ. */
export function numberingBase(session: Session, dn: string): string {
  return (
    session.info.bases.filter((top) => session.names.isWithin(dn, top)).sort((a, b) => a.length - b.length)[0] ?? dn
  );
}

async function readNumbers(
  session: Session,
  dn: string,
  filter: Filter,
  attribute: string,
  { signal, progress }: WorkOptions,
): Promise<{ numbers: number[]; complete: boolean }> {
  const base = numberingBase(session, dn);
  const numbers: number[] = [];
  const onEntry = (entry: SerializedEntry): void => {
    numbers.push(...textsOf(entry, attribute).map(Number).filter(Number.isSafeInteger));
    progress?.(numbers.length);
  };
  const { failure } = await runSearch(
    session,
    { base, scope: 'sub', filter, attributes: [attribute], sizeLimit: 0 },
    { signal, onEntry },
  );
  return { numbers, complete: !failure };
}

/** A new account's number is also suggested for its own group, so it must be no other group's. */
async function pastGroups(session: Session, dn: string, first: number, work: WorkOptions): Promise<number> {
  const { numbers } = await readNumbers(session, dn, equalTo('objectClass', 'posixGroup'), 'gidNumber', work);
  const taken = new Set(numbers);
  let next = first;
  while (taken.has(next) || RESERVED.has(next)) next++;
  return next;
}

/** Gaps are not filled: files may still belong to an account that was deleted. */
export async function nextFreeNumber(
  session: Session,
  dn: string,
  attribute: string,
  work: WorkOptions = {},
): Promise<FreeNumber> {
  let next = FIRST;
  let filter: Filter = { type: 'present', attribute };
  for (;;) {
    const { numbers, complete } = await readNumbers(session, dn, filter, attribute, work);
    const before = next;
    for (const number of numbers) if (number >= next && !RESERVED.has(number)) next = number + 1;
    while (RESERVED.has(next)) next++;
    if (complete) return { next: String(attribute === 'uidNumber' ? await pastGroups(session, dn, next, work) : next) };
    // A size limit cut the list: ask again for the higher numbers alone, if the server can compare them.
    const canCompare = (await session.schema()).describe(attribute).type?.ordering !== undefined;
    if (!canCompare || work.signal?.aborted || (next === before && filter.type !== 'present')) return {};
    filter = { type: 'greaterOrEqual', attribute, value: toBytes(String(next)) };
  }
}

export async function isNumberInUse(session: Session, dn: string, attribute: string, number: string): Promise<boolean> {
  return (await readNumbers(session, dn, equalTo(attribute, number), attribute, {})).numbers.length > 0;
}
