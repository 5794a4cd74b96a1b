import { dnKey, isWithin, sameDn } from '../../../shared/model/dn-path';
import { type ChangeRecord, resultingDn } from '../../../shared/model/modification';
import type { Session } from '../../connections/sessions/session';

const TREE_DELETE = '1.2.840.113556.1.4.805';

/** The server's own settings, where it rewrites values, renumbers siblings and takes no assertion. */
export function isConfigDn(dn: string): boolean {
  return /(?:^|,)\s*cn\s*=\s*config\s*$/i.test(dn);
}

/** The `n` of an X-ORDERED sibling such as `olcOverlay={n}memberof`. */
export function siblingIndex({ info }: Session, dn: string): number | undefined {
  const index = !info.positionsAreNames && isConfigDn(dn) ? /^[^=]+=\{(-?\d+)\}/.exec(dn)?.[1] : undefined;
  return index === undefined ? undefined : Number(index);
}

export function changesSchema({ info }: Session, dn: string): boolean {
  if (isConfigDn(dn)) return /cn=schema|cn=module|^olcOverlay=/i.test(dn);
  if (!/schema/i.test(dn)) return false;
  return (
    (info.schemaDn !== undefined && sameDn(dn, info.schemaDn)) ||
    /(?:^|,)cn=schema,cn=configuration,/.test(dnKey(dn)) ||
    isWithin(dn, 'cn=schema')
  );
}

export function deletesTree(record: ChangeRecord): boolean {
  return record.type === 'delete' && !!record.controls?.some(({ oid }) => oid === TREE_DELETE);
}

/** The keys of the DNs that a record writes to. */
export function keysOf(record: ChangeRecord): string[] {
  return record.type === 'moddn' ? [dnKey(record.dn), dnKey(resultingDn(record))] : [dnKey(record.dn)];
}
