import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import type { SerializedEntry } from '../../../shared/model/entry';
import { describeFailure, type Failure, inputError, resultError, toFailure } from '../../../shared/model/failure';
import { parseFilter } from '../../../shared/model/filter-parser';
import { type LdapUrl, parseLdapUrl } from '../../../shared/model/ldap-url';
import { ResultCode } from '../../../shared/model/result-codes';
import type { SearchOutcome } from '../../../shared/model/search-outcome';
import { isElsewhere, urlOfEntry } from '../../../shared/search/elsewhere';
import type { Session } from '../../connections/sessions/session';
import type { SearchOptions } from '../../ldap/search';
import { readEntry } from '../entries/read-entry';
import { runSearch, type SearchQuery } from './run-search';

// Only what the user reads follows referrals. A delete, a copy or a conflict check must never leave its server.

const MAX_HOPS = 10;

interface Options extends Omit<SearchOptions, 'onReference' | 'onEntry'> {
  /** `url` is given for an entry that another server holds. */
  onEntry(entry: SerializedEntry, url?: string): ReturnType<SearchOptions['onEntry']>;
}

const urlIfElsewhere = (home: Session, holder: Session, dn: string): string | undefined =>
  holder === home ? undefined : urlOfEntry(holder.profile.url, dn);

/** The server and the DN that the name of a result stands for. */
async function locate(home: Session, name: string, signal?: AbortSignal): Promise<[Session, string]> {
  if (!isElsewhere(name) || home.profile.referrals !== 'follow') return [home, name];
  const url = parseLdapUrl(name);
  const session = await home.referredTo(url, signal);
  if (!session) throw resultError({ code: ResultCode.referral, referrals: [name] });
  return [session, url.dn];
}

const referralsIn = (failure?: Failure): string[] =>
  failure?.code === ResultCode.referral ? (failure.referrals ?? []) : [];

/** The first of a referral's alternatives that can be used. The user is told why, if none can. */
async function reach(
  home: Session,
  from: Session,
  urls: string[],
  signal?: AbortSignal,
): Promise<[Session, LdapUrl] | undefined> {
  let problem: unknown;
  for (const text of urls) {
    try {
      const url = parseLdapUrl(text);
      const session = url.host === '' ? from : await home.referredTo(url, signal);
      if (session) return [session, url];
    } catch (error) {
      problem = error;
    }
  }
  if (problem && !signal?.aborted) notFollowed(home, urls, problem);
  return undefined;
}

function notFollowed(home: Session, urls: string[], reason: unknown): void {
  home.link?.user.tell?.(`The referral to ${urls[0]} was not followed. ${describeFailure(toFailure(reason))}`);
}

const loopError = (): Error => inputError('The referrals lead in a circle, or through too many servers.');

/** One search, continued on every server that it is referred to (RFC 4511 sections 4.1.10 and 4.5.3). */
class Chase {
  readonly outcome: SearchOutcome = { count: 0, references: [] };
  private readonly searched = new Set<string>();

  constructor(
    private readonly home: Session,
    private readonly options: Options,
  ) {}

  /** `path` holds the searches that led here. */
  async run(session: Session, query: SearchQuery, path: string[]): Promise<void> {
    this.searched.add(path.at(-1) as string);
    const limit = query.sizeLimit ?? 0;
    // With the limit used up, the server is asked for one more, to learn whether anything is being left out.
    const sizeLimit = limit && Math.max(1, limit - this.outcome.count);
    const onEntry: Options['onEntry'] = (entry) => {
      if (limit === 0 || this.outcome.count < limit) {
        this.outcome.count++;
        return this.options.onEntry(entry, urlIfElsewhere(this.home, session, entry.dn));
      }
      throw resultError({ code: ResultCode.sizeLimitExceeded });
    };
    const { references, failure } = await runSearch(session, { ...query, sizeLimit }, { ...this.options, onEntry });
    const referred = referralsIn(failure);
    if (referred.length === 0 || !(await this.follow(session, referred, query, path))) this.outcome.failure ??= failure;
    const continued = { ...query, scope: query.scope === 'one' ? 'base' : 'sub' } as const;
    for (const urls of references) {
      if (this.outcome.failure || !(await this.follow(session, urls, continued, path)))
        this.outcome.references.push(urls);
    }
  }

  private async follow(from: Session, urls: string[], query: SearchQuery, path: string[]): Promise<boolean> {
    const [session, url] = (await reach(this.home, from, urls, this.options.signal)) ?? [];
    if (!session || !url) return false;
    try {
      const filter = url.filter ? parseFilter(url.filter) : query.filter;
      const next = { ...query, base: url.dn || query.base, scope: url.scope ?? query.scope, filter };
      const key = keyOf(session, next);
      if (path.includes(key) || path.length > MAX_HOPS) throw loopError();
      if (!this.searched.has(key)) await this.run(session, next, [...path, key]);
      return true;
    } catch (error) {
      notFollowed(this.home, urls, error);
      return false;
    }
  }
}

const keyOf = ({ profile }: Session, { base, scope }: SearchQuery): string =>
  `${profile.url} ${scope} ${WITHOUT_SCHEMA.key(base)}`;

/** A search that the user asked for, with the profile's way of treating aliases and referrals. It does not throw. */
export async function searchForUser(session: Session, asked: SearchQuery, options: Options): Promise<SearchOutcome> {
  const { referrals, aliases } = session.profile;
  const query = { ...asked, derefAliases: asked.derefAliases ?? aliases };
  if (referrals !== 'follow') {
    const outcome = await runSearch(session, query, options);
    return referrals === 'ignore' ? { ...outcome, references: [] } : outcome;
  }
  const chase = new Chase(session, options);
  try {
    const [holder, base] = await locate(session, query.base, options.signal);
    await chase.run(holder, { ...query, base }, [keyOf(holder, { ...query, base })]);
  } catch (error) {
    chase.outcome.failure = toFailure(error);
  }
  return chase.outcome;
}

/** An entry that the user opens: from the server that holds it, if the profile follows referrals. */
export async function readForUser(home: Session, name: string): Promise<SerializedEntry & { url?: string }> {
  let [session, dn] = await locate(home, name);
  for (let hops = 0; hops <= MAX_HOPS; hops++) {
    try {
      return { ...(await readEntry(session, dn)), url: urlIfElsewhere(home, session, dn) };
    } catch (error) {
      const urls = home.profile.referrals === 'follow' ? referralsIn(toFailure(error)) : [];
      const next = await reach(home, session, urls);
      // Under another DN, an edit of it could land on a namesake on the home server.
      if (!next || !home.names.same(next[1].dn || dn, dn)) throw error;
      [session] = next;
    }
  }
  throw loopError();
}
