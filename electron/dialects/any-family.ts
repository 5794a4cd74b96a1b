import type { Entry, SerializedAttribute, SerializedEntry } from '../../shared/model/entry';
import type { Failure, Words } from '../../shared/model/failure';
import type { ChangeRecord, ModificationItem } from '../../shared/model/modification';
import type { AttributeInfo } from '../../shared/schema/attribute-info';
import { isSetByPeople } from '../../shared/schema/role';
import type { Schema } from '../../shared/schema/schema';
import type { Dialect } from './interface/dialect';
import { DIALECTS } from './registry';

// Where the family is not known, every dialect is asked: a file may come from any server, and a bind comes first.

const OWN_IN = DIALECTS.flatMap(({ attributes }) => attributes.isOwnIn ?? []);

/** `isKept` can refuse others as well. */
export function withoutServersOwn(
  attributes: SerializedAttribute[],
  schema: Schema,
  { isKept }: { isKept?(info: AttributeInfo): boolean } = {},
): SerializedAttribute[] {
  return attributes.filter(({ description }) => {
    const info = schema.describe(description);
    const isOwn = !isSetByPeople(info) || OWN_IN.some((isOwnIn) => isOwnIn(info, attributes));
    return !isOwn && (isKept?.(info) ?? true);
  });
}

/** What an add of this entry sends to a server of this family. The names of the rest are added to `leftOut`. */
export function addableTo(
  { attributes: family }: Dialect,
  entry: SerializedEntry,
  schema: Schema,
  leftOut?: Set<string>,
): SerializedAttribute[] {
  const ordinary = withoutServersOwn(entry.attributes, schema);
  if (ordinary.length === entry.attributes.length) return ordinary;
  return entry.attributes.filter((attribute) => {
    const info = schema.describe(attribute.description);
    const isSent = ordinary.includes(attribute) || family.isGivenWithAdd?.(info, attribute.values, entry);
    if (!isSent) leftOut?.add(info.name);
    return isSent;
  });
}

const BY_POSITION = new Set(
  DIALECTS.flatMap(({ attributes }) => attributes.changedByPosition ?? []).map((name) => name.toLowerCase()),
);

export function isChangedByPosition({ typeKey }: AttributeInfo): boolean {
  return BY_POSITION.has(typeKey);
}

export function lastingNameOf(entry: SerializedEntry): string | undefined {
  return DIALECTS.map(({ accounts }) => accounts.lastingName?.(entry)).find(Boolean);
}

export function editWarnings(entry: Entry, modifications: ModificationItem[]): string[] {
  return DIALECTS.flatMap(({ writes }) => writes.editWarnings?.(entry, modifications) ?? []);
}

export function readBindRefusal(failure: Failure, bindName: string): (Words & { blocked: boolean }) | undefined {
  return DIALECTS.map(({ accounts }) => accounts.explainBind?.(failure, bindName)).find(Boolean);
}

const REVIVERS = DIALECTS.flatMap(({ restore }) => restore.revives ?? []);

/** The DN of the entry that a record makes: by an add, or by bringing a deleted one back. */
export function madeBy(record: ChangeRecord): string | undefined {
  if (record.type === 'add') return record.dn;
  return record.controls && REVIVERS.map((revives) => revives(record)).find(Boolean);
}
