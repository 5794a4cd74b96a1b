import { setImmediate } from 'node:timers/promises';
import type { ImportPreview, ImportSettings, Problem } from '../../../shared/ipc/import';
import { mapPipelined } from '../../../shared/model/batches';
import { checkDn } from '../../../shared/model/dn';
import { parentDn } from '../../../shared/model/dn-path';
import { Entry, type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { EntryCounts } from '../../../shared/model/entry-counts';
import { toFailure } from '../../../shared/model/failure';
import {
  attributesOf,
  type ChangeRecord,
  hasControl,
  type ModificationItem,
  resultingDn,
} from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { addableTo, withoutServersOwn } from '../../dialects/any-family';
import type { ChangePlan, PlanStep } from '../../directory/apply/plan';
import { firstValues, replaceIfHidden } from '../../directory/entries/hidden-values';
import { asServerNeeds } from '../../directory/entries/whole-values';
import { type LookUpOptions, lookUp } from '../../directory/search/look-up';
import { serverOf } from '../../directory/search/server-view';
import { pathOfFileUrl } from '../../storage/file-values';
import type { Input } from '../../storage/input';
import type { FileRecord } from '../formats/format';
import { ONLY_COLUMNS, UNDO_FILE } from '../formats/format';
import { type Reading, type ReadOptions, readRecords } from '../read-file';
import { Forecast } from './forecast';
import { LateLinks, type Planned } from './late-links';
import { noteObstacles } from './obstacles';
import { inWorkingOrder } from './order';
import { checkRepeats } from './repeats';
import { updateFor, updateOfGiven } from './update';

const RECORDS_BETWEEN_PAUSES = 500;

export type ImportFile = Pick<Input, 'name' | 'path' | 'read'>;
export type CheckOptions = ImportSettings &
  LookUpOptions &
  Pick<ReadOptions, 'readFile' | 'format' | 'fileValuesAdvice'> & {
    /** For a caller that shows no preview: the server will say what it refuses. */
    showsNoPreview?: boolean;
    /** The import will go on after a refusal, so none needs to be known before. */
    goesOn?: boolean;
  };

export interface CheckedImport {
  preview: ImportPreview;
  plan: ChangePlan;
  /** What each of the plan's records was made from. */
  origins: FileRecord[];
  /** Of a table: the only attributes of which it speaks. */
  columns?: string[];
}

function faultsOf({ line, record }: FileRecord): Problem[] {
  try {
    checkDn(record.dn);
    if (record.type === 'moddn') checkDn(resultingDn(record));
    return [];
  } catch (error) {
    return [{ line, dn: record.dn, message: toFailure(error).message }];
  }
}

async function readWhole(session: Session, file: ImportFile, options: CheckOptions): Promise<[FileRecord[], Reading]> {
  const schema = await session.schema();
  const records: FileRecord[] = [];
  const faults: Problem[] = [];
  const leftOut = new Set<string>();
  const reading = await readRecords(file, { ...options, schema }, (batch) => {
    for (const item of batch) {
      const { record } = item;
      faults.push(...faultsOf(item));
      // An undo file may give an entry the identifiers that it had.
      if (record.type === 'add' && !hasControl(record, ControlOid.relax))
        record.attributes = addableTo(session.dialect, record, schema, leftOut);
      records.push(item);
    }
    options.onProgress?.(records.length);
  });
  if (leftOut.size > 0) reading.notes.push(`Left out, because the server owns them: ${[...leftOut].join(', ')}.`);
  return [records, { ...reading, problems: [...reading.problems, ...faults] }];
}

/** `*` leaves out the operational attributes that users may write, such as `aci`. */
function attributesToRead(records: FileRecord[], schema: Schema): string[] {
  const names = new Set(['*', 'ref']);
  for (const { record } of records) {
    for (const { description } of attributesOf(record))
      if (schema.describe(description).operational) names.add(description);
  }
  return [...names];
}

function dnsToRead(records: FileRecord[]): Set<string> {
  const needed = (record: ChangeRecord): string[] =>
    record.type === 'add' || record.type === 'moddn' ? [record.dn, parentDn(resultingDn(record))] : [record.dn];
  return new Set(records.flatMap(({ record }) => needed(record)));
}

/** An add that gives an entry its old identifier is not met by another entry, however alike. */
function isAnother(present: Entry, add: SerializedEntry): boolean {
  const [given, held] = [add, present.serialize()].map((entry) => textsOf(entry, 'entryUUID')[0]?.toLowerCase());
  return !!given && !!held && given !== held;
}

async function planRecords(
  session: Session,
  records: FileRecord[],
  options: CheckOptions,
  checked: CheckedImport,
): Promise<void> {
  const { preview, plan, origins } = checked;
  const schema = await session.schema();
  const found = await lookUp(session, dnsToRead(records), attributesToRead(records, schema), options);
  const forecast = new Forecast(found, schema, session.info.bases, !options.showsNoPreview);
  const columns = checked.columns && new Set(checked.columns.map((name) => schema.describe(name).key));
  const [kept, fixed] = [new Set<string>(), new Set<string>()];
  const unseen: { dn: string; item: ModificationItem }[] = [];
  const mayRemove = ({ key, name, secret, operational }: AttributeInfo): boolean => {
    if (secret || operational || key === 'objectclass' || columns?.has(key) === false) return false;
    if (!options.removeMissing) kept.add(name);
    return options.removeMissing ?? false;
  };
  const rules = { mayRemove, keepClasses: columns?.has('objectclass') === false };

  const stepFor = (record: ChangeRecord): PlanStep | 'matching' | 'skipped' => {
    if (record.type !== 'add') return record;
    if (forecast.holdsExactly(record)) return 'matching';
    const state = forecast.stateOf(record.dn);
    if (!(state instanceof Entry)) return record;
    if (options.existing === 'fail' && hasControl(record, ControlOid.relax) && isAnother(state, record)) return record;
    const base = state.serialize();
    const held = Entry.from({ dn: base.dn, attributes: withoutServersOwn(base.attributes, schema) }, schema);
    const modifications = updateFor(
      held,
      Entry.from({ dn: record.dn, attributes: withoutServersOwn(record.attributes, schema) }, schema),
      rules,
    );
    const setsPassword = modifications.some(({ attribute }) => schema.describe(attribute.description).secret);
    modifications.push(...updateOfGiven(session.dialect, state, Entry.from(record, schema), { setsPassword, fixed }));
    if (modifications.length === 0) return 'matching';
    if (options.existing !== 'update') return options.existing === 'skip' ? 'skipped' : record;
    const needed = asServerNeeds(session.dialect, state, modifications);
    for (const item of firstValues(held, needed)) unseen.push({ dn: held.dn, item });
    return {
      type: 'modify',
      dn: held.dn,
      modifications: needed,
      base: forecast.wasChanged(held.dn) ? undefined : base,
    };
  };

  const send = ({ step, origin }: Planned): void => {
    for (const refusal of forecast.send(step)) preview.problems.push({ line: origin.line, dn: step.dn, ...refusal });
    plan.records.push(step);
    origins.push(origin);
  };
  const { dialect } = session;
  let added: Set<string> | undefined;
  const comesLater = (dn: string): boolean => {
    added ??= new Set(records.flatMap(({ record }) => (record.type === 'add' ? schema.dnKey(record.dn) : [])));
    return added.has(schema.dnKey(dn)) && forecast.stateOf(dn) === 'absent';
  };
  const late = new LateLinks(dialect, schema, comesLater);

  const entries = new EntryCounts();
  for (const [index, origin] of inWorkingOrder(records, schema, dialect).entries()) {
    if (index % RECORDS_BETWEEN_PAUSES === 0) await setImmediate(undefined, { signal: options.signal });
    const isAdd = origin.record.type === 'add';
    if (!isAdd) late.release().forEach(send);
    const step = stepFor(origin.record);
    if (typeof step === 'string') {
      preview.counts[step]++;
      continue;
    }
    entries.count(step);
    const now = isAdd
      ? late.holdBack({ step, origin }, () => forecast.stateOf(step.dn) instanceof Entry)
      : { step, origin };
    if (now) send(now);
  }
  late.release().forEach(send);
  await mapPipelined(unseen, ({ dn, item }) => {
    options.signal?.throwIfAborted();
    return replaceIfHidden(session, dn, item);
  });
  Object.assign(preview.counts, entries.byType);
  if (fixed.size > 0)
    preview.notes.push(`Left as they are, because only an add can give them: ${[...fixed].join(', ')}.`);
  if (kept.size > 0) preview.notes.push(`Left as they are where the file gives no value: ${[...kept].join(', ')}.`);
}

/** Classes that the user gave for all rows are a minimum, so they do not count as a column. */
function columnsOf({ table, notes }: ImportPreview, { mapping }: CheckOptions): string[] | undefined {
  if (!table)
    return notes
      .find((note) => note.startsWith(ONLY_COLUMNS))
      ?.slice(ONLY_COLUMNS.length)
      .split(', ');
  const isMinimum = (name: string): boolean => /^objectClass$/i.test(name) && !!mapping?.objectClasses?.length;
  return table.columns.flatMap(({ attribute }) => (attribute && !isMinimum(attribute) ? attribute : []));
}

function pathsOf(urls: string[], file: ImportFile): string[] {
  return [...new Set(urls.map((url) => pathOfFileUrl(url, file.path)))];
}

async function checkAccounts(
  session: Session,
  options: CheckOptions,
  { preview, plan, origins }: CheckedImport,
): Promise<void> {
  const { accounts } = session.dialect;
  preview.notes.push(...accounts.importNotes(plan.records.filter((step) => step.type === 'add')));
  const taken = options.showsNoPreview
    ? []
    : await accounts.takenNames(serverOf(session), plan.records, options.signal);
  if (taken.length === 0) return;
  const lines = new Map<ChangeRecord, number | undefined>(
    plan.records.map((step, index) => [step, origins[index]?.line]),
  );
  for (const { record, ...refusal } of taken)
    preview.problems.push({ line: lines.get(record) ?? 0, dn: record.dn, ...refusal });
}

/** The import with a plan that holds its records and more. Each of those counts for the line of the record after it. */
export function withPlan(checked: CheckedImport, plan: ChangePlan): CheckedImport {
  const known = new Map(checked.plan.records.map((step, index) => [step, checked.origins[index]]));
  let line = checked.origins.at(-1)?.line ?? 0;
  const origins = plan.records.toReversed().map((record) => {
    const origin = known.get(record) ?? { line, record, isContent: false };
    line = origin.line;
    return origin;
  });
  return { ...checked, plan, origins: origins.reverse() };
}

/** Reads the whole file, holds it against the server, and works out what to send. It writes nothing. */
export async function checkImport(session: Session, file: ImportFile, options: CheckOptions): Promise<CheckedImport> {
  const [records, { fileUrls, ...reading }] = await readWhole(session, file, options);
  const preview: ImportPreview = {
    ...reading,
    counts: { add: 0, modify: 0, moddn: 0, delete: 0, matching: 0, skipped: 0 },
    problemCount: 0,
    blocked: reading.problems.length > 0,
    unreadFiles: pathsOf(fileUrls, file),
  };
  const checked: CheckedImport = {
    preview,
    plan: {
      title: `Import ${file.name}`,
      records: [],
      warnings: preview.notes,
      goesOn: reading.notes.includes(UNDO_FILE),
      stopsExactly: true,
    },
    origins: [],
    columns: columnsOf(preview, options),
  };
  if (!preview.blocked)
    checkRepeats(records, await session.schema(), preview, !!preview.table && options.existing === 'update');
  if (!preview.blocked) await planRecords(session, records, options, checked);
  await checkAccounts(session, options, checked);
  if (!options.showsNoPreview || !(options.goesOn || checked.plan.goesOn))
    await noteObstacles(session, checked, options.signal);
  preview.problemCount = preview.problems.sort((a, b) => a.line - b.line).length;
  return checked;
}
