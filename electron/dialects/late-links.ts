import type { SerializedAttribute } from '../../shared/model/entry';
import { targetOf } from '../../shared/model/links';
import type { ChangeRecord, RecordOf } from '../../shared/model/modification';
import type { Schema } from '../../shared/schema/schema';
import { madeBy } from './any-family';
import type { Dialect } from './interface/dialect';
import type { Add } from './interface/writes';

/** The values of a record that the server would refuse, because the entries that they name are missing. */
export function linksTooEarly(
  { links }: Dialect,
  schema: Schema,
  record: ChangeRecord,
  isMissing: (dn: string) => boolean,
): SerializedAttribute[] {
  return links
    .checkedIn(record, schema)
    .map(({ description, values }) => ({
      description,
      values: values.filter((value) => isMissing(targetOf(schema.describe(description), value))),
    }))
    .filter(({ values }) => values.length > 0);
}

/** An add without these of its values, and the modify that gives them to the entry later. */
export function splitAdd<T extends Add>(add: T, links: SerializedAttribute[]): { early: T; late: RecordOf<'modify'> } {
  const held = new Set(links.flatMap(({ values }) => values));
  const attributes = add.attributes
    .map(({ description, values }) => ({ description, values: values.filter((value) => !held.has(value)) }))
    .filter(({ values }) => values.length > 0);
  const modifications = links.map((attribute) => ({ operation: 'add' as const, attribute }));
  return { early: { ...add, attributes }, late: { type: 'modify', dn: add.dn, modifications } };
}

/** The records in their order, followed by the links among their adds that the server would not have taken yet. */
export function withLateLinks(dialect: Dialect, schema: Schema, records: readonly ChangeRecord[]): ChangeRecord[] {
  const keyOf = (record: ChangeRecord): string => schema.dnKey(madeBy(record) ?? record.dn);
  const missing = new Set(records.map(keyOf));
  const afterwards: ChangeRecord[] = [];
  const first = records.map((record): ChangeRecord => {
    const links = linksTooEarly(dialect, schema, record, (dn) => missing.has(schema.dnKey(dn)));
    missing.delete(keyOf(record));
    if (record.type !== 'add' || links.length === 0) return record;
    const { early, late } = splitAdd(record, links);
    afterwards.push(late);
    return early;
  });
  return first.concat(afterwards);
}
