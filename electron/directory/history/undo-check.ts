import type { UndoConflict } from '../../../shared/ipc/history';
import type { ValueConflict } from '../../../shared/ipc/plan';
import { bytesEqual, toText } from '../../../shared/model/bytes';
import { diffEntries } from '../../../shared/model/diff';
import { parentDn } from '../../../shared/model/dn-path';
import { Entry, textsOf } from '../../../shared/model/entry';
import {
  type ChangeRecord,
  type ModificationItem,
  type RecordOf,
  resultingDn,
} from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { tolerant } from '../../../shared/model/tolerant';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { addableTo } from '../../dialects/any-family';
import type { Standing } from '../../dialects/interface/restore';
import type { Add } from '../../dialects/interface/writes';
import { IDENTITY_ATTRIBUTES } from '../../dialects/role-hints';
import { departures } from '../apply/departures';
import { siblingIndex } from '../apply/places';
import type { PlanStep } from '../apply/plan';
import { between, changesByAttribute, predict, sameValues, valuesIn } from '../entries/attribute-change';
import { contentAttributes, contentOf, identityOf, stillToDo } from '../entries/present-state';
import { asServerNeeds, isReplacedWhole } from '../entries/whole-values';
import { planEdit } from '../plans/merge-edit';
import { valueConflict } from '../plans/value-conflict';
import { serverOf } from '../search/server-view';
import type { Forecast } from './forecast';
import type { RecordedStep } from './journal-reader';

export interface UndoContext {
  session: Session;
  schema: Schema;
  forecast: Forecast;
  overwrite: boolean;
  /** What the account can do now about the entries below a parent that is there. */
  standingAt(parent: string): Promise<Standing>;
}

/** With no step, there is nothing to do, or nothing that may be done. */
export interface Verdict {
  step?: PlanStep;
  conflict?: Omit<UndoConflict, 'dn'>;
  /** The entry to add is there as it was. */
  isBack?: boolean;
  /** The entry to add will be new to the server, although it was not meant to be. */
  losesIdentity?: boolean;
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
  const toRead = changes.filter(
    ({ info }) => leftValues.has(info.key) || !isUntouched || isReplacedWhole(session.dialect, dn, info),
  );
  const present = await forecast.read(
    dn,
    toRead.map(({ description }) => description),
    record,
  );
  if (!present) return MISSING;

  const disputed: ValueConflict[] = [];
  const modifications: ModificationItem[] = [];
  let isUnconfirmed = false;
  let isUnsettled = false;
  for (const change of changes) {
    const { description, info } = change;
    const theirs = valuesIn(present, description);
    const left = leftValues.get(info.key);
    const before = left && predict(change, schema, left);
    const named = [left ?? [], theirs, ...change.modifications.map(({ attribute }) => attribute.values)];
    if (info.link && named.some((values) => values.some((value) => forecast.unsettles(info, value)))) {
      isUnsettled = true;
      modifications.push(...change.modifications);
    } else if (!left || !before) {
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
  // A History file may hold deletes and adds by position.
  const needed = asServerNeeds(session.dialect, present.clone(dn), modifications);
  const guarded = isGuarded ? planEdit(present, needed).records[0] : undefined;
  const step: PlanStep = isUnsettled
    ? { ...tolerant(dn, modifications), takesBackEdit: true }
    : (guarded ?? { type: 'modify', dn, modifications: needed });
  const inView = (step.type === 'modify' && session.dialect.writes.view?.keep(record, step)) || step;
  return {
    step: modifications.length > 0 ? inView : undefined,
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
  const present = await forecast.read(dn, [...contentAttributes(schema), 'hasSubordinates']);
  if (!present) return {};
  if (change.type !== 'add') return { step: record, mayHaveChildren: true };
  // A planned rename changes naming values in ways that the forecast does not follow.
  const naming = forecast.isRenamed(dn) ? [dn, present.dn].flatMap(namingValues).map(({ type }) => type) : [];
  const unknowable = new Set([...withheld, ...naming].map((name) => schema.describe(name).key));
  const unsettled = [...present.attributes, ...Entry.from(change, schema).attributes].filter(({ info, values }) =>
    values.some((value) => forecast.unsettles(info, value)),
  );
  for (const { info } of unsettled) unknowable.add(info.key);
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
    step: {
      type: 'delete',
      dn,
      base: forecast.isUntouched(dn) && unsettled.length === 0 ? contentOf(present).serialize() : undefined,
    },
    conflict,
    mayHaveChildren: valuesIn(present, 'hasSubordinates').map(toText).join().toUpperCase() !== 'FALSE',
  };
}

async function checkReturn(
  { session, schema, standingAt }: UndoContext,
  add: Add,
  { undo }: RecordedStep,
): Promise<Verdict> {
  const { must } = schema.attributesOf(textsOf(add, 'objectClass'));
  const lacking = undo.withheld?.find((name) => must.has(schema.describe(name).typeKey));
  if (lacking)
    return obstacle(`It cannot be added without ${lacking}, which History does not keep once Larch has closed.`);
  const { restore } = session.dialect;
  if (!restore.keepsIdentity(add)) return { step: add };
  if (await restore.isStillPossible(serverOf(session), add, await standingAt(parentDn(add.dn)))) return { step: add };
  return {
    step: { type: 'add', dn: add.dn, attributes: addableTo(session.dialect, add, schema) },
    losesIdentity: true,
  };
}

async function checkAdd(context: UndoContext, record: Add, recorded: RecordedStep): Promise<Verdict> {
  const { session, schema, forecast, overwrite } = context;
  const present = await forecast.read(record.dn, contentAttributes(schema));
  if (!present) return checkReturn(context, record, recorded);
  const changed = departures(session.dialect, record, present);
  if (changed.length === 0) return { isBack: true };
  // An ordered sibling that has moved up into the gap makes way again.
  if (siblingIndex(session, record.dn) !== undefined) return { step: record };
  const [theirs, mine] = [contentOf(present), contentOf(Entry.from(record, schema))];
  const wanted = theirs.clone();
  for (const description of changed) wanted.put(mine.ensure(description));
  return {
    step: overwrite
      ? planEdit(theirs, asServerNeeds(session.dialect, theirs, diffEntries(theirs, wanted))).records[0]
      : undefined,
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
  // Without a schema, only the server knows that two spellings name one entry.
  const [own, other] = [identityOf(present), identityOf(occupant)];
  const isItself = session.names.same(target, record.dn) || (!!own && !!other && bytesEqual(own, other));
  const isTaken = occupant && !isItself && siblingIndex(session, target) === undefined;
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
      return checkAdd(context, record, recorded);
    case 'modify':
      return checkModify(context, record, recorded);
    case 'delete':
      return checkDelete(context, record, recorded);
    case 'moddn':
      return checkMove(context, record, recorded);
  }
}
