import type { FindQuery, Match, Matches } from '../../../shared/ipc/search';
import { toBytes } from '../../../shared/model/bytes';
import { tryParseDn } from '../../../shared/model/dn';
import { rdnLabel, splitDn } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import { resultFailure } from '../../../shared/model/failure';
import { EVERY_ENTRY, equalTo, type Filter } from '../../../shared/model/filter';
import { parseFilter } from '../../../shared/model/filter-parser';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import { type SearchQuery, search } from '../../ldap/search';
import { referralsAsEntries } from '../entries/read-entry';

const MAX_MATCHES = 20;
const TIME_LIMIT_SECONDS = 15;
const NAMES = ['cn', 'uid', 'mail', 'sn', 'givenName', 'displayName', 'ou', 'sAMAccountName', 'userPrincipalName'];
const SHOWN = ['objectClass', 'displayName', 'cn', 'mail'];
/** What a half-typed DN gives. */
const NOTHING_THERE: number[] = [ResultCode.noSuchObject, ResultCode.invalidDNSyntax, ResultCode.referral];

type Attempt = Pick<SearchQuery, 'base' | 'scope'> & { filter: Filter };

function toMatch(entry: SerializedEntry): Match {
  const [displayName, cn, mail] = ['displayName', 'cn', 'mail'].map((name) => textsOf(entry, name)[0]);
  const kind = entryKind(textsOf(entry, 'objectClass'));
  return { dn: entry.dn, kind, name: displayName ?? cn ?? rdnLabel(entry.dn).value, mail };
}

/** In rounds: a later one is slower on most servers, and is tried only if those before it found nothing. */
async function roundsFor(session: Session, { text, browse, filter }: FindQuery): Promise<Attempt[][]> {
  const { bases } = session.info;
  const tops = session.dialect.reads.dataRoots(session.info);
  const anywhere = (wanted: Filter): Attempt[] => tops.map((base) => ({ base, scope: 'sub', filter: wanted }));
  const typed = text.trim();
  if (!typed)
    return [filter ? anywhere(EVERY_ENTRY) : bases.map((base) => ({ base, scope: 'base', filter: EVERY_ENTRY }))];

  const schema = await session.schema();
  const named = tryParseDn(typed)?.[0]?.avas[0];
  if (named?.value.length && schema.attributeTypes.get(named.type)) {
    const { parent } = splitDn(typed);
    const itself: Attempt = { base: typed, scope: 'base', filter: EVERY_ENTRY };
    const begun: Filter = { type: 'substrings', attribute: named.type, initial: named.value, any: [] };
    return [
      browse ? [itself, { ...itself, scope: 'one' }] : [itself],
      parent ? [{ base: parent, scope: 'one', filter: begun }] : anywhere(begun),
    ];
  }

  const names = NAMES.filter((name) => schema.attributeTypes.get(name));
  const inAnyName = (test: (attribute: string) => Filter): Attempt[] =>
    anywhere({ type: 'or', filters: names.map(test) });
  const words = typed.split(/\s+/).map(toBytes);
  return [
    [
      ...inAnyName((attribute) => equalTo(attribute, typed)),
      ...inAnyName((attribute) => ({ type: 'substrings', attribute, initial: words[0], any: words.slice(1) })),
    ],
    inAnyName((attribute) => ({ type: 'substrings', attribute, any: words })),
  ];
}

/** The first few entries for a name, mail address, uid or the start of a DN; exact matches first. */
export async function findEntries(session: Session, query: FindQuery, signal: AbortSignal): Promise<Matches> {
  const narrowing = query.filter ? parseFilter(query.filter) : undefined;
  const found = new Map<string, Match>();
  const rest: Omit<Matches, 'matches'> = { more: false };

  const attempt = async ({ filter, ...where }: Attempt): Promise<Match[]> => {
    const matches: Match[] = [];
    const request: SearchQuery = {
      ...where,
      filter: narrowing ? { type: 'and', filters: [narrowing, filter] } : filter,
      attributes: SHOWN,
      sizeLimit: MAX_MATCHES,
      timeLimit: TIME_LIMIT_SECONDS,
    };
    const onEntry = (entry: SerializedEntry): void => void matches.push(toMatch(entry));
    const result = await session.read((connection) =>
      search(connection, request, { signal, onEntry, controls: referralsAsEntries(session) }),
    );
    if (result.code === ResultCode.sizeLimitExceeded) rest.more = true;
    else if (result.code !== ResultCode.success && !NOTHING_THERE.includes(result.code))
      rest.failure = resultFailure(result);
    return matches;
  };

  for (const round of await roundsFor(session, query)) {
    for (const match of (await Promise.all(round.map(attempt))).flat()) found.set(match.dn, match);
    if (found.size > 0 || rest.failure) break;
  }
  return { ...rest, matches: [...found.values()].slice(0, MAX_MATCHES), more: rest.more || found.size > MAX_MATCHES };
}
