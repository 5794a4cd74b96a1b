import { type ChangeRecord, resultingDn } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { madeBy } from '../../dialects/any-family';
import { isConfigDn } from '../../dialects/settings';

/** The `n` of an X-ORDERED sibling such as `olcOverlay={n}memberof`. */
export function siblingIndex({ info }: Session, dn: string): number | undefined {
  const index = !info.positionsAreNames && isConfigDn(dn) ? /^[^=]+=\{(-?\d+)\}/.exec(dn)?.[1] : undefined;
  return index === undefined ? undefined : Number(index);
}

/** The keys of the DNs that a record writes to. */
export function keysOf(record: ChangeRecord, schema: Schema): string[] {
  const other = record.type === 'moddn' ? resultingDn(record) : record.type === 'modify' && madeBy(record);
  return other ? [schema.dnKey(record.dn), schema.dnKey(other)] : [schema.dnKey(record.dn)];
}
