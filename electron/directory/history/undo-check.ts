import type { UndoConflict } from '../../../shared/ipc/history';
import type { ValueConflict } from '../../../shared/ipc/plan';
import { bytesEqual, toText } from '../../../shared/model/bytes';
import { diffEntries } from '../../../shared/model/diff';
import { sameDn } from '../../../shared/model/dn-path';
import { Entry } from '../../../shared/model/entry';
import {
  type ChangeRecord,
  type ModificationItem,
  type RecordOf,
  resultingDn,
} from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { IDENTITY_ATTRIBUTES } from '../../dialects/role-hints';
import { departures } from '../apply/departures';
import { siblingIndex } from '../apply/places';
import type { PlanStep } from '../apply/plan';
import { between, changesByAttribute, predict, sameValues, valuesIn } from '../entries/attribute-change';
import { CONTENT_ATTRIBUTES, contentOf, identityOf, stillToDo } from '../entries/present-state';
import { planEdit } from '../plans/merge-edit';
import { valueConflict } from '../plans/value-conflict';
import type { Forecast } from './forecast';
import type { RecordedStep } from './journal-reader';

export interface UndoContext {
  session: Session;
  schema: Schema;
  forecast: Forecast;
  overwrite: boolean;
}

/** With no step, there is nothing to do, or nothing that may be done. */
export interface Verdict {
  step?: PlanStep;
  conflict?: Omit<UndoConflict, 'dn'>;
  /** The entry to delete may have children. */
  mayHaveChildren?: boolean;
}

const CHANGED = 'It has been changed since.';
const UNCONFIRMED = 'The server never confirmed this change, so the entry may have been like this before.';

export const obstacle = (problem: string): Verdict => ({ conflict: { problem, attributes: [], canOverwrite: false } });
const MISSING = obstacle('It has been deleted or moved since.');

const dispute = (problem: string, attributes: ValueConflict[] = []): Verdict['conflict'] => ({
  problem,
  attributes,
  canOverwrite: true,
});

async function checkModify(context: UndoContext, record: RecordOf<'modify'>, recorded: RecordedStep): Promise<Verdict> {
  const { session, schema, forecast, overwrite } = context;
  const { dn } = record;
  const changes = changesByAttribute(record.modifications, schema);
  const leftValues = new Map(
    recorded.undo.left?.map(({ description, values }) => [schema.describe(description).key, values]),
  );
  const isUntouched = forecast.isUntouched(dn);
  const toRead = changes.filter(({ info }) => leftValues.has(info.key) || !isUntouched);
  const present = await forecast.read(
    dn,
    toRead.map(({ description }) => description),
  );
  if (!present) return MISSING;

  const disputed: ValueConflict[] = [];
  const modifications: ModificationItem[] = [];
  let isUnconfirmed = false;
  for (const change of changes) {
    const { description, info } = change;
    const theirs = valuesIn(present, description);
    const left = leftValues.get(info.key);
    const before = left && predict(change, schema, left);
    if (!left || !before) {
      const open = await stillToDo(session, dn, change, toRead.includes(change) ? theirs : undefined);
      const isDoubtful = open.length > 0 && recorded.answer !== 'applied';
      isUnconfirmed ||= isDoubtful;
      if (overwrite || !isDoubtful) modifications.push(...open);
    } else if (sameValues(info, theirs, left)) modifications.push(...change.modifications);
    else if (!sameValues(info, theirs, before)) {
      disputed.push(valueConflict(description, info, { base: left, theirs, mine: before }));
      if (overwrite) modifications.push(...between(change, schema, [theirs, before]));
    }
  }
  const isGuarded = isUntouched && toRead.length === changes.length;
  const guarded = isGuarded ? planEdit(present, modifications).records[0] : undefined;
  return {
    step: modifications.length > 0 ? (guarded ?? { type: 'modify', dn, modifications }) : undefined,
    conflict: disputed.length > 0 ? dispute(CHANGED, disputed) : isUnconfirmed ? dispute(UNCONFIRMED) : undefined,
  };
}

function sideBySide(descriptions: string[], versions: { base?: Entry; theirs: Entry; mine?: Entry }): ValueConflict[] {
  return descriptions.map((description) =>
    valueConflict(description, versions.theirs.schema.describe(description), {
      base: valuesIn(versions.base, description),
      theirs: valuesIn(versions.theirs, description),
      mine: valuesIn(versions.mine, description),
    }),
  );
}

async function checkDelete(context: UndoContext, record: RecordOf<'delete'>, recorded: RecordedStep): Promise<Verdict> {
  const { session, schema, forecast, overwrite } = context;
  const { dn } = record;
  const { change, withheld = [], answer } = recorded;
  const present = await forecast.read(dn, [...CONTENT_ATTRIBUTES, 'hasSubordinates']);
  if (!present || change.type !== 'add') return {};
  // A planned rename changes naming values in ways that the forecast does not follow.
  const naming = forecast.isRenamed(dn) ? [dn, present.dn].flatMap(namingValues).map(({ type }) => type) : [];
  const unknowable = new Set([...withheld, ...naming].map((name) => schema.describe(name).key));
  const changed = departures(session.dialect, change, present).filter(
    (name) => !unknowable.has(schema.describe(name).key),
  );
  const conflict =
    changed.length > 0
      ? dispute(CHANGED, sideBySide(changed, { base: Entry.from(change, schema), theirs: present }))
      : answer === 'applied'
        ? undefined
        : dispute(UNCONFIRMED);
  if (conflict && !overwrite) return { conflict };
  return {
    step: { type: 'delete', dn, base: forecast.isUntouched(dn) ? contentOf(present).serialize() : undefined },
    conflict,
    mayHaveChildren: valuesIn(present, 'hasSubordinates').map(toText).join().toUpperCase() !== 'FALSE',
  };
}

async function checkAdd(
  { session, schema, forecast, overwrite }: UndoContext,
  record: RecordOf<'add'>,
): Promise<Verdict> {
  const present = await forecast.read(record.dn, CONTENT_ATTRIBUTES);
  if (!present) return { step: record };
  const changed = departures(session.dialect, record, present);
  if (changed.length === 0) return {};
  // An ordered sibling that has moved up into the gap makes way again.
  if (siblingIndex(session, record.dn) !== undefined) return { step: record };
  const [theirs, mine] = [contentOf(present), Entry.from(record, schema)];
  const wanted = theirs.clone();
  for (const description of changed) wanted.put(mine.ensure(description));
  return {
    step: overwrite ? planEdit(theirs, diffEntries(theirs, wanted)).records[0] : undefined,
    conflict: dispute('Another entry has been made in its place.', sideBySide(changed, { theirs, mine })),
  };
}

async function checkMove(
  { session, forecast, overwrite }: UndoContext,
  record: RecordOf<'moddn'>,
  { undo }: RecordedStep,
): Promise<Verdict> {
  const target = resultingDn(record);
  const [present, occupant] = await Promise.all(
    [record.dn, target].map((dn) => forecast.read(dn, IDENTITY_ATTRIBUTES)),
  );
  const isSameEntry = (entry: Entry | undefined): boolean => {
    const identity = identityOf(entry);
    return !!entry && (!identity || !undo.identity || bytesEqual(identity, undo.identity));
  };
  if (!isSameEntry(present) && isSameEntry(occupant)) return {};
  if (!present) return MISSING;
  const isTaken = occupant && !sameDn(target, record.dn) && siblingIndex(session, target) === undefined;
  if (isTaken) return obstacle(`Its old name, ${target}, is taken.`);
  if (isSameEntry(present)) return { step: record };
  return {
    step: overwrite ? record : undefined,
    conflict: dispute('The entry of this name has been made anew since.'),
  };
}

/** Holds one record of an inverse against the directory. */
export function checkUndo(context: UndoContext, record: ChangeRecord, recorded: RecordedStep): Promise<Verdict> {
  switch (record.type) {
    case 'add':
      return checkAdd(context, record);
    case 'modify':
      return checkModify(context, record, recorded);
    case 'delete':
      return checkDelete(context, record, recorded);
    case 'moddn':
      return checkMove(context, record, recorded);
  }
}
