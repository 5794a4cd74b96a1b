import { resultFailure } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import type { SearchOutcome } from '../../../shared/model/search-outcome';
import type { Session } from '../../connections/sessions/session';
import { searchForUser } from './referrals';
import type { SearchQuery } from './run-search';

type Options = Parameters<typeof searchForUser>[2];

/** `searchForUser`, for a query that may be one of several. */
export async function searchOneBase(session: Session, query: SearchQuery, options: Options): Promise<SearchOutcome> {
  const { allBases = [], base, scope } = query;
  if (allBases.length < 2) return searchForUser(session, query, options);
  const { names } = session;
  // Some servers search a suffix along with the one above it, and some do not. Its entries come from its own search.
  const inner = allBases.filter((other) => names.isWithin(other, base) && !names.same(other, base));
  const isFoundThere = (dn: string, other: string): boolean =>
    names.isWithin(dn, other) && (scope === 'sub' || !names.same(dn, other));
  let count = 0;
  const { failure, references } = await searchForUser(session, query, {
    ...options,
    onEntry(entry, url) {
      if (inner.some((other) => isFoundThere(entry.dn, other))) return undefined;
      count++;
      return options.onEntry(entry, url);
    },
  });
  // A server also names suffixes that are empty, or hidden from this user.
  return { count, references, failure: failure?.code === ResultCode.noSuchObject ? undefined : failure };
}

/** One after another. A size limit is for them all; a server's refusal of one does not keep back the rest. */
export async function searchEachBase(
  session: Session,
  queries: SearchQuery[],
  options: Options,
): Promise<SearchOutcome> {
  const total: SearchOutcome = { count: 0, references: [] };
  for (const query of queries) {
    const limit = query.sizeLimit || Number.POSITIVE_INFINITY;
    let isOver = false;
    const onEntry: Options['onEntry'] = (entry, url) => {
      isOver = total.count >= limit;
      if (isOver) return undefined;
      total.count++;
      return options.onEntry(entry, url);
    };
    const { failure, references } = await searchOneBase(session, query, { ...options, onEntry });
    total.references.push(...references);
    total.failure ??= failure ?? (isOver ? resultFailure({ code: ResultCode.sizeLimitExceeded }) : undefined);
    if (isOver || (failure && failure.code === undefined)) break;
  }
  return total;
}
