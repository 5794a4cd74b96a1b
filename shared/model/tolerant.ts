import { type ChangeRecord, type Control, hasControl, type ModificationItem, type RecordOf } from './modification';
import { ControlOid } from './oids';

/**
 * Marks a modify as done where it is done already: a link to add may be there, and one to delete may be gone. Whether
 * a server mends links, and how soon, cannot be known beforehand. Larch sees to this itself; the control is for
 * other tools, on the servers that know it.
 */
export function tolerant(dn: string, modifications: ModificationItem[]): RecordOf<'modify'> {
  return { type: 'modify', dn, modifications, controls: [{ oid: ControlOid.permissiveModify, critical: false }] };
}

export function isTolerant<T extends ChangeRecord>(
  record: T,
): record is T & RecordOf<'modify'> & { controls: Control[] } {
  return record.type === 'modify' && hasControl(record, ControlOid.permissiveModify);
}
