import { lineage } from '../../../shared/model/dn-path';
import { type ChangeRecord, deletesTree } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Impact } from './impact';
import { keysOf } from './places';

/** Bounds the time between reading an entry and writing to it. */
const STAGE_SIZE = 1000;

/**
 * Splits records, by index, into runs whose entries can all be read before the first of the run is sent.
 * A run of deletes is not cut for its size, so that a whole subtree is on disk before any of it goes.
 */
export function* stagesOf(
  records: readonly ChangeRecord[],
  schema: Schema,
  startsAnew: (index: number) => boolean,
): Generator<number[]> {
  let stage: number[] = [];
  const written = new Set<string>();
  const moved = new Set<string>();
  for (const [index, record] of records.entries()) {
    const keys = keysOf(record, schema);
    const isStale = (key: string): boolean =>
      written.has(key) || (moved.size > 0 && lineage(key).some((above) => moved.has(above)));
    const mustWait = startsAnew(index);
    const isFull = stage.length >= STAGE_SIZE && !(record.type === 'delete' && records[index - 1]?.type === 'delete');
    if (stage.length > 0 && (isFull || mustWait || deletesTree(record) || keys.some(isStale))) {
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

/** Whether a record must wait for what the server does about links because of those before it. */
export function waitsForLinks(records: readonly ChangeRecord[], { steps }: Impact): (index: number) => boolean {
  const hasIncoming = (index: number): boolean => !!steps.get(index)?.incoming.length;
  const anyIncoming = [...steps.keys()].some(hasIncoming);
  let isPending = false;
  return (index) => {
    const changesKind = records[index]?.type !== records[index - 1]?.type;
    const nearDelete = anyIncoming && (records[index]?.type === 'delete' || records[index - 1]?.type === 'delete');
    const { movesHolder, namesVacated } = steps.get(index) ?? {};
    const followsOther = hasIncoming(index) && changesKind;
    isPending ||= hasIncoming(index - 1);
    const waits =
      (changesKind && (nearDelete || isPending || !!namesVacated)) || followsOther || (isPending && !!movesHolder);
    if (waits) isPending = false;
    return waits;
  };
}
