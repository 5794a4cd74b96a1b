import type { ExportOutcome, ExportSettings } from '../../shared/ipc/export';
import { WITHOUT_SCHEMA } from '../../shared/model/dn-matcher';
import { lineage } from '../../shared/model/dn-path';
import type { SerializedEntry } from '../../shared/model/entry';
import { describeFailure, type Failure, LarchError } from '../../shared/model/failure';
import { ResultCode } from '../../shared/model/result-codes';
import type { SearchOutcome } from '../../shared/model/search-outcome';
import { countEntries } from '../../shared/model/wording';
import type { Schema } from '../../shared/schema/schema';
import type { Session } from '../connections/sessions/session';
import { hiddenLocks } from '../directory/accounts/hidden-locks';
import { referralsAsEntries } from '../directory/entries/read-entry';
import { attributeHoldsSecret } from '../directory/entries/secrets';
import type { SearchQuery } from '../directory/search/run-search';
import { searchOneBase } from '../directory/search/several-bases';
import { searchBase } from '../ldap/search';
import type { Output } from '../storage/output';
import { INCOMPLETE, NO_PASSWORDS, type RecordWriter } from './formats/format';
import { ParentsFirst } from './parents-first';
import { oldSuffixNotes, suffixReplacer } from './replace-suffix';
import { writeFile } from './write-file';

const LIMIT_CODES: (number | undefined)[] = [
  ResultCode.sizeLimitExceeded,
  ResultCode.timeLimitExceeded,
  ResultCode.adminLimitExceeded,
];

export interface ExportOptions extends ExportSettings {
  signal?: AbortSignal;
  onProgress?(count: number): void;
  /** Asked after each entry. Nothing is read until its promise settles. */
  giveWay?(): Promise<void> | undefined;
}

type Rewrite = (entry: SerializedEntry) => SerializedEntry;

async function isInResult(session: Session, { base, scope, filter }: SearchQuery, dn: string): Promise<boolean> {
  if (dn === '' || lineage(dn).length < lineage(base).length + (scope === 'sub' ? 0 : 1)) return false;
  // The schema is read only if the base seems not to hold the entry, as when it was typed in another spelling.
  if (!session.names.isWithin(dn, base)) await session.schema().catch(() => undefined);
  if (!session.names.isWithin(dn, base)) return false;
  const found = session.read((connection) => searchBase(connection, dn, { filter, attributes: ['1.1'] }));
  // When in doubt, wait: that costs memory, while a wrong order spoils the file.
  return found.then(Boolean, () => true);
}

function closingNotes({ count, failure, references }: SearchOutcome): string[] {
  const notes = references.map((urls) => `Not followed: a reference to ${urls.join(' or ')}`);
  if (failure)
    notes.push(`${INCOMPLETE} this export stopped after ${countEntries(count)}. ${describeFailure(failure)}`);
  return notes;
}

function leavesNothingToKeep({ kind, code }: Failure, count: number): boolean {
  return ['cancelled', 'file', 'input'].includes(kind) || (count === 0 && !LIMIT_CODES.includes(code));
}

export async function rewriteFor(
  { withoutPasswords, suffix }: ExportSettings,
  loadSchema: () => Promise<Schema>,
  withOldSuffix?: Set<string>,
): Promise<Rewrite> {
  if (!withoutPasswords && !suffix) return (entry) => entry;
  const schema = await loadSchema();
  const move: Rewrite = suffix ? suffixReplacer(suffix, schema, withOldSuffix) : (entry) => entry;
  return ({ dn, attributes }) =>
    move({
      dn,
      attributes: attributes.filter((attribute) => !(withoutPasswords && attributeHoldsSecret(attribute, schema))),
    });
}

async function writeSearches(
  session: Session,
  queries: SearchQuery[],
  writer: RecordWriter,
  options: ExportOptions,
  withOldSuffix: Set<string>,
): Promise<SearchOutcome> {
  const rewrite = await rewriteFor(options, () => session.schema(), withOldSuffix);
  const controls = session.profile.referrals === 'follow' ? [] : referralsAsEntries(session);
  const total: SearchOutcome = { count: 0, references: [] };
  for (const query of queries) {
    const ordered = new ParentsFirst<SerializedEntry>(
      (entry) => writer.entry(rewrite(entry)),
      (dn) => isInResult(session, query, dn),
      session.names,
    );
    const onEntry = (entry: SerializedEntry): Promise<void> | undefined => {
      total.count++;
      options.onProgress?.(total.count);
      return ordered.add(entry) ?? writer.drain() ?? options.giveWay?.();
    };
    const attributes = [
      ...(query.attributes?.length ? query.attributes : ['*', 'ref']),
      ...(options.operational ? ['+'] : []),
    ];
    const { failure, references } = await searchOneBase(
      session,
      { ...query, attributes },
      {
        signal: options.signal,
        controls,
        onEntry,
        keepEncoded: writer.takesEncoded,
        onNextPage: () => writer.catchUp?.(),
      },
    );
    if (failure && leavesNothingToKeep(failure, total.count)) throw new LarchError(failure);
    ordered.flush();
    total.references.push(...references);
    if (failure) return { ...total, failure };
  }
  return total;
}

/** Parents first, and no entry twice. */
export function selectionQueries(
  dns: string[],
  subtrees: boolean,
  attributes: string[],
  names = WITHOUT_SCHEMA,
): SearchQuery[] {
  const byKey = names.byKey(dns);
  return [...byKey]
    .map(([key, base]) => ({ base, above: lineage(key).slice(0, -1) }))
    .filter(({ above }) => !subtrees || !above.some((key) => byKey.has(key)))
    .sort((a, b) => a.above.length - b.above.length)
    .map(({ base }) => ({ base, scope: subtrees ? 'sub' : 'base', attributes }));
}

/** Only a file of whole entries with their passwords could bring a locked account back to life. */
async function lockWarning(
  session: Session,
  queries: SearchQuery[],
  options: ExportOptions,
): Promise<string | undefined> {
  if (options.operational || options.withoutPasswords) return undefined;
  const whole = queries.filter(({ attributes = [] }) => attributes.every((name) => name === '*'));
  const locks = await hiddenLocks(session, whole, options.signal).catch(() => undefined);
  return (
    locks &&
    `${locks} The file does not say so, and an import would not keep that. To keep it, add the operational attributes.`
  );
}

/** Writes what the searches find. If one stops early, what came is kept and marked as incomplete. */
export async function exportEntries(
  session: Session,
  queries: SearchQuery[],
  output: Output,
  options: ExportOptions = {},
): Promise<ExportOutcome> {
  let outcome: SearchOutcome = { count: 0, references: [] };
  const withOldSuffix = new Set<string>();
  const savedAs = await writeFile(output, options, async (writer) => {
    outcome = await writeSearches(session, queries, writer, options, withOldSuffix);
    return [...(options.withoutPasswords ? [NO_PASSWORDS] : []), ...closingNotes(outcome)];
  });
  const locks = outcome.failure ? undefined : await lockWarning(session, queries, options);
  const warnings = [...(locks ? [locks] : []), ...oldSuffixNotes(withOldSuffix)];
  return { ...outcome, savedAs, warning: warnings.join(' ') || undefined };
}
