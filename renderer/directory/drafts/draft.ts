import type { EntryView } from '../../../shared/ipc/entry';
import { Attribute } from '../../../shared/model/attribute';
import { bytesEqual } from '../../../shared/model/bytes';
import { diffEntries } from '../../../shared/model/diff';
import { Entry } from '../../../shared/model/entry';
import { inputError } from '../../../shared/model/failure';
import type { ModificationItem } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import { isReordered, markMoves, moveValue } from './draft-order';
import type { Draft, DraftAttribute, DraftValue } from './draft-shape';

type ValueChange = 'added' | 'removed' | 'changed' | 'moved';

let lastNewId = 0;

export function readValue(value: Uint8Array, index: number): DraftValue {
  return { id: index, value, original: value };
}

export function draftOf({ attributes }: EntryView, schema: Schema): Draft {
  return attributes.map(({ description, values, total }) => ({
    description,
    info: schema.describe(description),
    values: values.map(readValue),
    large: total > values.length,
    total,
  }));
}

export function emptyAttribute(description: string, schema: Schema): DraftAttribute {
  return { description, info: schema.describe(description), values: [], large: false, total: 0 };
}

export function changeOf({ value, original, removed, moved }: DraftValue): ValueChange | undefined {
  if (!original) return 'added';
  if (removed) return 'removed';
  if (!bytesEqual(value, original)) return 'changed';
  return moved ? 'moved' : undefined;
}

export function countChanges(draft: Draft): number {
  return draft.reduce((count, { values }) => count + values.filter(changeOf).length, 0);
}

export function liveValues({ values }: DraftAttribute): Uint8Array[] {
  return values.flatMap(({ value, removed }) => (removed ? [] : [value]));
}

export function valuesAsRead({ values }: DraftAttribute): Uint8Array[] {
  return values.toSorted((a, b) => a.id - b.id).flatMap(({ original }) => (original ? [original] : []));
}

export function newValue(value: Uint8Array): DraftValue {
  return { id: --lastNewId, value };
}

export function withAttribute(draft: Draft, attribute: DraftAttribute): Draft {
  const index = draft.findIndex(({ info }) => info.key === attribute.info.key);
  if (attribute.values.length === 0 && attribute.total === 0) return draft.filter((_, at) => at !== index);
  return index < 0 ? [...draft, attribute] : draft.with(index, attribute);
}

export function duplicateError({ description }: DraftAttribute): Error {
  return inputError(`${description} has this value already.`);
}

/** Puts `row` in the place of the value with its id, or at the end. */
function withRow(attribute: DraftAttribute, row: DraftValue): DraftAttribute {
  const { info, values } = attribute;
  if (!row.removed && info.ordering !== 'values') {
    const key = info.matchKey(row.value);
    if (values.some(({ id, removed, value }) => id !== row.id && !removed && info.matchKey(value) === key))
      throw duplicateError(attribute);
  }
  const index = values.findIndex(({ id }) => id === row.id);
  const rows = index < 0 ? [...values, row] : values.with(index, row);
  return { ...attribute, values: attribute.large ? rows : markMoves(rows) };
}

/** Adds above the value whose id is `before`, or else at the end. */
export function addValue(attribute: DraftAttribute, value: Uint8Array, before?: number): DraftAttribute {
  const removed = attribute.info.ordering
    ? undefined
    : attribute.values.find((row) => row.removed && bytesEqual(row.value, value));
  const row = removed ?? newValue(value);
  const added = removed ? restoreValue(attribute, removed) : withRow(attribute, row);
  const at = added.values.findIndex(({ id }) => id === before);
  if (at < 0) return added;
  return moveValue(
    added,
    row.id,
    added.values.slice(0, at).filter((other) => !other.removed && other.id !== row.id).length,
  );
}

export function setValue(attribute: DraftAttribute, row: DraftValue, value: Uint8Array): DraftAttribute {
  return withRow(attribute, { ...row, value });
}

export function removeValue(attribute: DraftAttribute, row: DraftValue): DraftAttribute {
  if (row.original) return withRow(attribute, { ...row, value: row.original, removed: true });
  return { ...attribute, values: attribute.values.filter(({ id }) => id !== row.id) };
}

/** Takes back whatever was done to the value. */
export function restoreValue(attribute: DraftAttribute, row: DraftValue): DraftAttribute {
  if (!row.original) return removeValue(attribute, row);
  const restored = withRow(attribute, { ...readValue(row.original, row.id), moved: !attribute.large });
  const live = restored.values.filter(({ id, removed }) => !removed && id !== row.id);
  if (!restored.values.some(({ id, moved }) => id === row.id && moved)) return restored;
  return moveValue(
    restored,
    row.id,
    live.findLastIndex(({ id, original, moved }) => original && !moved && id < row.id) + 1,
  );
}

export function modificationsOf(draft: Draft, schema: Schema): ModificationItem[] {
  const [base, edited] = [new Entry('', schema), new Entry('', schema)];
  for (const attribute of draft) {
    const { description, info } = attribute;
    base.put(new Attribute(description, info, valuesAsRead(attribute)));
    edited.put(new Attribute(description, info, liveValues(attribute), isReordered(attribute)));
  }
  return diffEntries(base, edited, {
    partlyRead: new Set(draft.flatMap(({ large, info }) => (large ? [info.key] : []))),
  });
}
