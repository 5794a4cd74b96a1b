import type { FoundMembers } from '../../../shared/ipc/groups';
import { batchesOf, mapPipelined } from '../../../shared/model/batches';
import { tryParseDn } from '../../../shared/model/dn';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { hasResultCode } from '../../../shared/model/failure';
import { equalTo, type Filter } from '../../../shared/model/filter';
import { ResultCode } from '../../../shared/model/result-codes';
import { foldText } from '../../../shared/model/text-folding';
import { countEntries } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { contextOf } from '../entries/naming-context';
import { readEntryIfPresent } from '../entries/read-entry';
import { collectAll } from '../search/collect-entries';

const NAMES_PER_SEARCH = 50;
/** A login name or an address wins over a `cn`, which the account's own POSIX group often shares. */
const NAMING = [['uid', 'sAMAccountName', 'userPrincipalName', 'mail'], ['cn']];

type Candidates = [name: string, dns: string[]];

async function byDn(session: Session, name: string, signal?: AbortSignal): Promise<Candidates> {
  try {
    const entry = await readEntryIfPresent(session, name, ['1.1'], signal);
    return [name, entry ? [entry.dn] : []];
  } catch (error) {
    if (hasResultCode(error, ResultCode.invalidDNSyntax, ResultCode.referral)) return [name, []];
    throw error;
  }
}

async function byName(session: Session, base: string, names: string[], signal?: AbortSignal): Promise<Candidates[]> {
  const attributes = NAMING.flat();
  const filter: Filter = {
    type: 'or',
    filters: names.flatMap((name) => attributes.map((type) => equalTo(type, name))),
  };
  // From part of the answer, a name that several entries share could pass for that of one.
  const entries = await collectAll(session, { base, filter, attributes }, signal);
  const matching = (name: string, types: string[]): SerializedEntry[] =>
    entries.filter((entry) => types.some((type) => textsOf(entry, type).map(foldText).includes(foldText(name))));
  return names.map((name) => {
    const best = NAMING.map((types) => matching(name, types)).find((found) => found.length > 0) ?? [];
    return [name, best.map(({ dn }) => dn)];
  });
}

const notFound = (name: string): string =>
  /^[^\\=]+\\[^\\=]+$/.test(name) ? 'not found; leave out the domain' : 'not found';

/** A name must fit exactly one entry: Larch never guesses who joins a group. */
export async function findMembers(
  session: Session,
  groupDn: string,
  names: string[],
  signal?: AbortSignal,
): Promise<FoundMembers> {
  const isDn = (name: string): boolean => name.includes('=') && tryParseDn(name) !== undefined;
  const base = contextOf(session, groupDn);
  const batches = batchesOf(
    names.filter((name) => !isDn(name)),
    NAMES_PER_SEARCH,
  );
  const candidates = new Map([
    ...(await mapPipelined(names.filter(isDn), (name) => byDn(session, name, signal))),
    ...(await mapPipelined(batches, (batch) => byName(session, base, batch, signal))).flat(),
  ]);
  const found: FoundMembers = { dns: [], problems: [] };
  for (const name of names) {
    const dns = candidates.get(name) ?? [];
    if (dns.length === 1) found.dns.push(...dns);
    else
      found.problems.push({
        name,
        problem: dns.length ? `fits ${countEntries(dns.length)}; give the DN` : notFound(name),
      });
  }
  return found;
}
