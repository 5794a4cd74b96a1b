import { resultFailure, toFailure } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { SearchOutcome } from '../../../shared/model/search-outcome';
import type { Session } from '../../connections/sessions/session';
import { pagedSearch } from '../../ldap/paged-search';
import type { SearchOptions, SearchQuery as WireQuery } from '../../ldap/search';

export interface SearchQuery extends WireQuery {
  /** Those that decide what is found, such as subentries. */
  controls?: readonly Control[];
  /** Where this is one of several searches that make one result: the bases of them all. */
  allBases?: readonly string[];
}

/** Streams a paged search to its end. It does not throw: whatever stopped it is in the outcome. */
export async function runSearch(
  session: Session,
  query: SearchQuery,
  options: Omit<SearchOptions, 'onReference'>,
): Promise<SearchOutcome> {
  // A server refuses a control that is sent twice.
  const byOid = new Map([...(query.controls ?? []), ...(options.controls ?? [])].map((one) => [one.oid, one]));
  const attempt = async (): Promise<SearchOutcome> => {
    const outcome: SearchOutcome = { count: 0, references: [] };
    const counting: Parameters<typeof pagedSearch>[2] = {
      ...options,
      pageSize: session.profile.pageSize,
      controls: [...byOid.values()],
      onEntry(entry) {
        outcome.count++;
        return options.onEntry(entry);
      },
      onReference: (urls) => outcome.references.push(urls),
    };
    try {
      const result = await session.exclusive((connection) => pagedSearch(connection, query, counting), options.signal);
      if (result.code !== ResultCode.success) outcome.failure = resultFailure(result);
    } catch (error) {
      outcome.failure = toFailure(error);
    }
    return outcome;
  };
  const outcome = await attempt();
  // An idle connection may have been dropped unnoticed. With nothing delivered yet, starting again is safe.
  return outcome.failure?.kind === 'network' && outcome.count === 0 ? attempt() : outcome;
}
