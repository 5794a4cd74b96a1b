import type { Entry, SerializedAttribute, SerializedEntry } from '../../shared/model/entry';
import type { Failure, Words } from '../../shared/model/failure';
import type { ChangeRecord, ModificationItem } from '../../shared/model/modification';
import type { AttributeInfo } from '../../shared/schema/attribute-info';
import { isSetByPeople } from '../../shared/schema/role';
import type { Schema } from '../../shared/schema/schema';
import { DIALECTS } from './registry';

// Where the family is not known, every dialect is asked: a file may come from any server, and a bind comes first.

const OWN_IN = DIALECTS.flatMap(({ attributes }) => attributes.isOwnIn ?? []);

/** The names of those that go are added to `leftOut`. `isKept` can refuse others as well. */
export function withoutServersOwn(
  attributes: SerializedAttribute[],
  schema: Schema,
  { leftOut, isKept }: { leftOut?: Set<string>; isKept?(info: AttributeInfo): boolean } = {},
): SerializedAttribute[] {
  return attributes.filter(({ description }) => {
    const info = schema.describe(description);
    const isOwn = !isSetByPeople(info) || OWN_IN.some((isOwnIn) => isOwnIn(info, attributes));
    if (isOwn) leftOut?.add(info.name);
    return !isOwn && (isKept?.(info) ?? true);
  });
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
