import { applyModifications } from '../../../shared/model/apply-modifications';
import { Attribute } from '../../../shared/model/attribute';
import { diffEntries, identityKey } from '../../../shared/model/diff';
import { Entry } from '../../../shared/model/entry';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';

export type Values = readonly Uint8Array[];

/** All that one modify does to one attribute. */
export interface AttributeChange {
  description: string;
  info: AttributeInfo;
  modifications: ModificationItem[];
}

export function changesByAttribute(modifications: readonly ModificationItem[], schema: Schema): AttributeChange[] {
  const changes = new Map<string, AttributeChange>();
  for (const item of modifications) {
    const { description } = item.attribute;
    const info = schema.describe(description);
    const change = changes.get(info.key) ?? { description, info, modifications: [] };
    change.modifications.push(item);
    changes.set(info.key, change);
  }
  return [...changes.values()];
}

export function valuesIn(entry: Entry | undefined, description: string): Values {
  return entry?.get(description)?.values ?? [];
}

export function valuesFor({ modifications }: AttributeChange, wanted: ModificationItem['operation']): Values {
  return modifications.flatMap(({ operation, attribute }) => (operation === wanted ? attribute.values : []));
}

/** It names each value that it adds or deletes, so the other values do not matter to it. */
export function namesItsValues({ info, modifications }: AttributeChange): boolean {
  return (
    !info.ordering &&
    info.canMatchValues &&
    modifications.every(({ operation, attribute }) => ['add', 'delete'].includes(operation) && attribute.values.length)
  );
}

/** The inverse of a change that names its values. */
export function mirrored({ modifications }: AttributeChange): ModificationItem[] {
  return modifications
    .map(
      ({ operation, attribute }): ModificationItem => ({
        operation: operation === 'add' ? 'delete' : 'add',
        attribute,
      }),
    )
    .reverse();
}

/** Order counts only where the schema says that it does. */
export function sameValues(info: AttributeInfo, a: Values, b: Values): boolean {
  if (a.length !== b.length) return false;
  const key = info.matching === 'oid' ? info.matchKey : identityKey(info);
  const [first, second] = [a.map(key), b.map(key)];
  if (info.ordering !== 'values') for (const keys of [first, second]) keys.sort();
  return first.every((item, index) => item === second[index]);
}

function entryWith({ description, info }: AttributeChange, schema: Schema, values: Values, ordered?: boolean): Entry {
  const entry = new Entry('', schema);
  entry.put(new Attribute(description, info, values, ordered));
  return entry;
}

/** The values after the change; undefined if a server would refuse it. */
export function predict(change: AttributeChange, schema: Schema, before: Values): Values | undefined {
  try {
    return valuesIn(applyModifications(entryWith(change, schema, before), change.modifications), change.description);
  } catch {
    return undefined;
  }
}

/** The modifications that take the attribute from one list of values to another. */
export function between(
  change: AttributeChange,
  schema: Schema,
  [from, to]: [Values, Values],
  keepOrder = false,
): ModificationItem[] {
  if (change.info.secret) {
    // Servers treat a password that is deleted by value as the old one of a user's own change, and try it.
    return sameValues(change.info, from, to) ? [] : [modification('replace', change.description, to)];
  }
  return diffEntries(entryWith(change, schema, from), entryWith(change, schema, to, keepOrder || undefined));
}
