import { dnKey } from '../../../shared/model/dn-path';
import { type ChangeRecord, resultingDn } from '../../../shared/model/modification';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';

const TREE_DELETE = '1.2.840.113556.1.4.805';

/** The `n` of an X-ORDERED sibling such as `olcOverlay={n}memberof`. */
export function siblingIndex({ info }: Session, dn: string): number | undefined {
  const index = !info.positionsAreNames && isConfigDn(dn) ? /^[^=]+=\{(-?\d+)\}/.exec(dn)?.[1] : undefined;
  return index === undefined ? undefined : Number(index);
}

export function deletesTree(record: ChangeRecord): boolean {
  return record.type === 'delete' && !!record.controls?.some(({ oid }) => oid === TREE_DELETE);
}

/** The keys of the DNs that a record writes to. */
export function keysOf(record: ChangeRecord): string[] {
  return record.type === 'moddn' ? [dnKey(record.dn), dnKey(resultingDn(record))] : [dnKey(record.dn)];
}
