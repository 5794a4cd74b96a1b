import { lineage } from '../../../shared/model/dn-path';
import type { ChangeRecord } from '../../../shared/model/modification';
import { deletesTree, keysOf } from './places';

/** Bounds the time between reading an entry and writing to it. */
const STAGE_SIZE = 1000;

/**
 * Splits records, by index, into runs whose entries can all be read before the first of the run is sent.
 * A run of deletes is not cut for its size, so that a whole subtree is on disk before any of it goes.
 */
export function* stagesOf(records: readonly ChangeRecord[]): Generator<number[]> {
  let stage: number[] = [];
  const written = new Set<string>();
  const moved = new Set<string>();
  for (const [index, record] of records.entries()) {
    const keys = keysOf(record);
    const isStale = (key: string): boolean =>
      written.has(key) || (moved.size > 0 && lineage(key).some((above) => moved.has(above)));
    const isFull = stage.length >= STAGE_SIZE && !(record.type === 'delete' && records[index - 1]?.type === 'delete');
    if (stage.length > 0 && (isFull || deletesTree(record) || keys.some(isStale))) {
      yield stage;
      stage = [];
      written.clear();
      moved.clear();
    }
    stage.push(index);
    for (const key of keys) (record.type === 'moddn' || deletesTree(record) ? moved : written).add(key);
  }
  if (stage.length > 0) yield stage;
}
