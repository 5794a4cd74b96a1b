import { mapPipelined } from '../../../shared/model/batches';
import { Entry } from '../../../shared/model/entry';
import { hasResultCode, unlessRefused } from '../../../shared/model/failure';
import type { Filter } from '../../../shared/model/filter';
import { type ChangeRecord, type ModificationItem, modification } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import { isSetByPeople } from '../../../shared/schema/role';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { ADMINISTERED_ATTRIBUTES, IDENTITY_ATTRIBUTES } from '../../dialects/role-hints';
import type { Assertion } from '../../ldap/compare';
import { searchBase } from '../../ldap/search';
import { type AttributeChange, sameValues, type Values, valuesFor, valuesIn } from './attribute-change';
import { compareValue } from './compare-value';
import { asStored, readEntry, readEntryIfPresent } from './read-entry';

const selectorsBySchema = new WeakMap<Schema, readonly string[]>();

/** The selectors that read all that people set on this server: `*`, and each administered attribute by name. */
export function contentAttributes(schema: Schema): readonly string[] {
  let selectors = selectorsBySchema.get(schema);
  if (!selectors) {
    const names = [...ADMINISTERED_ATTRIBUTES, ...schema.attributeTypes.all.map(({ name }) => name)];
    const administered = names.map((name) => schema.describe(name)).filter(({ role }) => role === 'administered');
    selectors = ['*', ...new Set(administered.map(({ name }) => name))];
    selectorsBySchema.set(schema, selectors);
  }
  return selectors;
}

/** Above this many values, one read of the attribute is cheaper than a compare for each. */
const MAX_COMPARES = 200;

export async function readPresent(
  session: Session,
  dn: string,
  attributes: readonly string[],
  /** The record for which it is read. */
  record?: ChangeRecord,
): Promise<Entry | undefined> {
  const entry = await readEntryIfPresent(
    session.asWriter(),
    dn,
    attributes.length > 0 ? attributes : ['1.1'],
    undefined,
    [...asStored(session), ...((record && session.dialect.writes.view?.of(record)) ?? [])],
  );
  return entry && Entry.from(entry, await session.schema());
}

/** Tells an attribute that has no values from one that is hidden: a filter on what one may not see matches nothing. */
export async function isKnownEmpty(session: Session, dn: string, description: string): Promise<boolean> {
  const filter: Filter = { type: 'not', filter: { type: 'present', attribute: description } };
  const found = session
    .asWriter()
    .read((connection) => searchBase(connection, dn, { filter, attributes: ['1.1'] }, { controls: asStored(session) }));
  return !!(await found.catch(unlessRefused));
}

/** What an add would have to send to make the entry again. */
export function contentOf(entry: Entry): Entry {
  const content = new Entry(entry.dn, entry.schema);
  for (const attribute of entry.attributes) if (isSetByPeople(attribute.info)) content.put(attribute);
  return content;
}

export function identityOf(entry: Entry | undefined): Uint8Array | undefined {
  return IDENTITY_ATTRIBUTES.flatMap((name) => valuesIn(entry, name))[0];
}

/** The descriptions of the attributes whose values differ. */
export function differences(a: Entry, b: Entry): string[] {
  return [...a.attributes, ...b.attributes.filter(({ description }) => !a.get(description))]
    .filter(({ description, info }) => !sameValues(info, valuesIn(a, description), valuesIn(b, description)))
    .map(({ description }) => description);
}

/** Asks the server about one value, so that a large attribute is not read. */
export function holdsValue(session: Session, asked: Assertion): Promise<boolean> {
  return compareValue(session.asWriter(), asked, asStored(session)).catch((error) => {
    if (hasResultCode(error, ResultCode.noSuchAttribute)) return false;
    throw error;
  });
}

/** For each value, whether the entry holds it. For more than `mostCompared`, the attribute is read instead. */
export async function heldValues(
  session: Session,
  { dn, description, values }: { dn: string; description: string; values: Values },
  { mostCompared = MAX_COMPARES, signal }: { mostCompared?: number; signal?: AbortSignal } = {},
): Promise<boolean[]> {
  if (values.length <= mostCompared)
    return mapPipelined(values, (value) => holdsValue(session, { dn, description, value }));
  const entry = Entry.from(
    await readEntry(session.asWriter(), dn, [description], signal, asStored(session)),
    await session.schema(),
  );
  return entry
    .ensure(description)
    .indexesOf(values)
    .map((index) => index >= 0);
}

/**
 * What is left to do of a change that names its values. Unless the values are given, it asks the server about each,
 * so that a large group is not read.
 */
export async function stillToDo(
  session: Session,
  dn: string,
  change: AttributeChange,
  present?: Values,
): Promise<ModificationItem[]> {
  const { description, info } = change;
  const [deleted, added] = [valuesFor(change, 'delete'), valuesFor(change, 'add')];
  const keys = new Set(present?.map(info.matchKey));
  const all = [...deleted, ...added];
  const held = present
    ? all.map((value) => keys.has(info.matchKey(value)))
    : await heldValues(session, { dn, description: change.description, values: all });
  const toDelete = deleted.filter((_, index) => held[index]);
  const going = new Set(toDelete.map(info.matchKey));
  const toAdd = added.filter((value, index) => !held[deleted.length + index] || going.has(info.matchKey(value)));
  return [modification('delete', description, toDelete), modification('add', description, toAdd)].filter(
    ({ attribute }) => attribute.values.length > 0,
  );
}
