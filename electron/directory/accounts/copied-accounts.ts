import { mapPipelined } from '../../../shared/model/batches';
import { splitDn } from '../../../shared/model/dn-path';
import type { Entry } from '../../../shared/model/entry';
import { entryTraits } from '../../../shared/model/entry-kind';
import type { Filter } from '../../../shared/model/filter';
import { classesOf } from '../../../shared/model/naming';
import { firstFew } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { collectEntries } from '../search/collect-entries';
import type { SearchQuery } from '../search/run-search';
import { serverOf } from '../search/server-view';

const NAMED = 3;
const LACKS_PASSWORD: Filter = { type: 'not', filter: { type: 'present', attribute: 'userPassword' } };
/** A person of none of these classes, who has no password, is an entry of an address book. */
const LOGON_CLASS = /^(user|simpleSecurityObject|(posix|shadow|ns|sambaSam)Account)$/i;

export interface AccountCopies {
  source: Session;
  target: Session;
  /** They still have the DNs of their originals. */
  copies: readonly Entry[];
  /** These searches find the originals. */
  places: Pick<SearchQuery, 'base' | 'scope'>[];
  signal?: AbortSignal;
}

const nameAll = (entries: readonly Entry[]): string =>
  firstFew(
    entries.map(({ dn }) => dn),
    NAMED,
    (dn) => splitDn(dn).rdn,
  );

async function matching(
  { source, places, signal }: AccountCopies,
  among: readonly Entry[],
  filter?: Filter,
): Promise<Set<Entry>> {
  if (!filter || among.length === 0) return new Set();
  const { names } = await source.schema();
  const found = await mapPipelined(places, (place) =>
    collectEntries(source, { ...place, filter, attributes: ['1.1'] }, signal),
  );
  const keys = new Set(found.flatMap(({ entries }) => entries.map(({ dn }) => names.key(dn))));
  return new Set(among.filter(({ dn }) => keys.has(names.key(dn))));
}

/** Gives a sentence on those that were disabled, and one on those that could not be. */
function disable({ dialect, info }: Session, entries: Entry[], why: string, otherwise: string): string[] {
  const done = new Set(entries.filter((entry) => dialect.accounts.disableNew(entry, info)));
  const rest = entries.filter((entry) => !done.has(entry));
  return [
    ...(done.size > 0 ? [`${nameAll([...done])}: ${why}, so the copy starts disabled.`] : []),
    ...(rest.length > 0 ? [`${nameAll(rest)}: ${why}. ${otherwise}`] : []),
  ];
}

/** Disables the copies of accounts that get no password, and those whose lock does not travel with them. */
export async function secureCopies(work: AccountCopies): Promise<string[]> {
  const { source, target, copies } = work;
  const isAccount = (entry: Entry): boolean => !!entry.get('userPassword') || !!entryTraits(classesOf(entry)).account;
  const accounts = copies.filter(isAccount);
  const takesHashes = accounts.length === 0 || (await target.dialect.passwords.takesHashes(serverOf(target)));
  const stripped = takesHashes
    ? []
    : accounts.filter((entry) => !entry.schema.attributesOf(classesOf(entry)).must.has('userpassword'));
  for (const entry of stripped) entry.delete('userPassword');
  const lacking = accounts.filter((entry) => !entry.get('userPassword'));
  const people = lacking.filter((entry) => !classesOf(entry).some((name) => LOGON_CLASS.test(name)));
  // A filter on what one may not see matches nothing, so these are known to have no password.
  const contacts = await matching(work, people, LACKS_PASSWORD);
  const withoutPassword = new Set(lacking.filter((entry) => !contacts.has(entry)));
  const warnings = disable(
    target,
    [...withoutPassword],
    'no password can be copied',
    'Nobody can bind as the copy until one is set.',
  );

  const lock = source.dialect.accounts.hiddenLock(source.info);
  const others = accounts.filter((entry) => !withoutPassword.has(entry));
  const locked = [...(await matching(work, others, lock))].filter(
    (entry) => !(lock && 'attribute' in lock && entry.get(lock.attribute ?? '')),
  );
  if (source.profile.id !== target.profile.id)
    return [
      ...warnings,
      ...disable(target, locked, 'the original is disabled or locked', 'The copy is not, and keeps the password.'),
    ];
  if (locked.length > 0)
    warnings.push(
      `${nameAll(locked)}: a role or a Class of Service disables the original. The copy is disabled only if that covers it too.`,
    );
  return warnings;
}
