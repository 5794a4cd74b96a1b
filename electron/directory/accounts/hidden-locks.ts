import { mapPipelined } from '../../../shared/model/batches';
import { splitDn } from '../../../shared/model/dn-path';
import { EVERY_ENTRY } from '../../../shared/model/filter';
import { firstFew } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { collectEntries } from '../search/collect-entries';
import type { SearchQuery } from '../search/run-search';

const NAMED = 3;

/**
 * Where a lock is an operational attribute, an account that is made from the ordinary ones has its
 * password and no lock. Gives a sentence on the locked accounts that these searches find, if there are any.
 */
export async function hiddenLocks(
  session: Session,
  queries: SearchQuery[],
  signal?: AbortSignal,
): Promise<string | undefined> {
  const lock = session.dialect.accounts.hiddenLock(session.info);
  if (!lock) return undefined;
  const found = await mapPipelined(queries, ({ base, scope, filter = EVERY_ENTRY }) =>
    collectEntries(
      session,
      { base, scope, filter: { type: 'and', filters: [filter, lock] }, attributes: ['1.1'] },
      signal,
    ),
  );
  const dns = found.flatMap(({ entries }) => entries.map(({ dn }) => dn));
  if (dns.length === 0) return undefined;
  return `${firstFew(dns, NAMED, (dn) => splitDn(dn).rdn)} ${dns.length === 1 ? 'is' : 'are'} disabled or locked.`;
}
