import { toText } from '../../../shared/model/bytes';
import { lineage, parentDn } from '../../../shared/model/dn-path';
import type { Schema } from '../../../shared/schema/schema';
import type { Dialect } from '../../dialects/interface/dialect';
import type { FileRecord } from '../formats/format';

const MAX_REFERENCE_DEPTH = 200;

/**
 * Adds that stand together are sorted so that parents come first; any other record keeps its place.
 * Where the server refuses a member or a manager that does not exist yet, those come first too.
 */
export function inWorkingOrder(records: FileRecord[], schema: Schema, { links }: Dialect): FileRecord[] {
  const ordered: FileRecord[] = [];
  const waiting = new Map<string, FileRecord[]>();
  const entered = new Set<string>();

  const references = ({ record }: FileRecord): string[] =>
    links.checkedIn(record, schema).flatMap(({ values }) => values.map((value) => schema.dnKey(toText(value))));

  const place = (key: string): void => {
    const adds = waiting.get(key);
    if (!adds) return;
    waiting.delete(key);
    entered.add(key);
    place(parentDn(key));
    if (entered.size < MAX_REFERENCE_DEPTH) {
      for (const target of adds.flatMap(references)) {
        if (waiting.has(target) && !lineage(target).some((above) => entered.has(above))) place(target);
      }
    }
    entered.delete(key);
    for (const add of adds) ordered.push(add);
  };
  const placeAll = (): void => {
    for (const key of waiting.keys()) place(key);
  };

  for (const item of records) {
    if (item.record.type === 'add') {
      const key = schema.dnKey(item.record.dn);
      if (!waiting.get(key)?.push(item)) waiting.set(key, [item]);
    } else {
      placeAll();
      ordered.push(item);
    }
  }
  placeAll();
  return ordered;
}
