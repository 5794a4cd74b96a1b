import { toText } from '../../shared/model/bytes';
import type { SerializedAttribute } from '../../shared/model/entry';
import type { ChangeRecord, RecordOf } from '../../shared/model/modification';
import type { Schema } from '../../shared/schema/schema';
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
    .map(({ description, values }) => ({ description, values: values.filter((value) => isMissing(toText(value))) }))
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

/** The adds in their order, followed by the links among them that the server would not have taken yet. */
export function withLateLinks(dialect: Dialect, schema: Schema, adds: readonly Add[]): ChangeRecord[] {
  const missing = new Set(adds.map(({ dn }) => schema.dnKey(dn)));
  const afterwards: ChangeRecord[] = [];
  const first = adds.map((add): ChangeRecord => {
    const links = linksTooEarly(dialect, schema, add, (dn) => missing.has(schema.dnKey(dn)));
    missing.delete(schema.dnKey(add.dn));
    if (links.length === 0) return add;
    const { early, late } = splitAdd(add, links);
    afterwards.push(late);
    return early;
  });
  return first.concat(afterwards);
}
