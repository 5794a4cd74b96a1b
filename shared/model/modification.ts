import { childDn, parentDn } from './dn-path';
import type { SerializedAttribute } from './entry';
import { ControlOid } from './oids';

export const MODIFICATION_OPERATIONS = ['add', 'delete', 'replace', 'increment'] as const;

/** One change of a modify request (RFC 4511 section 4.6; RFC 4525 for increment). */
export interface ModificationItem {
  operation: (typeof MODIFICATION_OPERATIONS)[number];
  attribute: SerializedAttribute;
}

export function modification(
  operation: ModificationItem['operation'],
  description: string,
  values: readonly Uint8Array[] = [],
): ModificationItem {
  return { operation, attribute: { description, values: [...values] } };
}

export interface Control {
  oid: string;
  critical: boolean;
  value?: Uint8Array;
}

/** An LDIF change record (RFC 2849): the unit of every write. */
export type ChangeRecord = { dn: string; controls?: Control[] } & (
  | { type: 'add'; attributes: SerializedAttribute[] }
  | { type: 'delete' }
  | { type: 'modify'; modifications: ModificationItem[] }
  | { type: 'moddn'; newRdn: string; deleteOldRdn: boolean; newSuperior?: string }
);

export type RecordOf<Type> = Extract<ChangeRecord, { type: Type }>;

/** Where the entry is once the record has been applied. */
export function resultingDn(record: ChangeRecord): string {
  return record.type === 'moddn' ? childDn(record.newRdn, record.newSuperior ?? parentDn(record.dn)) : record.dn;
}

/** The attributes and values that a record carries. */
export function attributesOf(record: ChangeRecord): SerializedAttribute[] {
  if (record.type === 'add') return record.attributes;
  return record.type === 'modify' ? record.modifications.map(({ attribute }) => attribute) : [];
}

export function hasControl({ controls }: Pick<ChangeRecord, 'controls'>, oid: string): boolean {
  return controls?.some((control) => control.oid === oid) ?? false;
}

/** The values that a record gives an entry. */
export function writtenBy(record: ChangeRecord): SerializedAttribute[] {
  if (record.type !== 'modify') return attributesOf(record);
  return record.modifications.flatMap(({ operation, attribute }) => (operation === 'delete' ? [] : attribute));
}

export function deletesTree(record: ChangeRecord): boolean {
  return record.type === 'delete' && hasControl(record, ControlOid.treeDelete);
}
