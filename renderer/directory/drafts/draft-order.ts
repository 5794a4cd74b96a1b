import { keptPositions } from '../../../shared/model/kept-positions';
import type { DraftAttribute, DraftValue } from './draft-shape';

const isHeld = ({ original, removed }: DraftValue): boolean => original !== undefined && !removed;

/** Marks the values that are out of the order in which they were read, preferring those that the user moved. */
export function markMoves(values: readonly DraftValue[]): DraftValue[] {
  const unmarked = values.filter((row) => isHeld(row) && !row.moved).map(({ id }) => id);
  const kept = keptPositions(
    unmarked.toSorted((a, b) => a - b),
    unmarked,
  ).after;
  const anchors = unmarked.filter((_, at) => kept.has(at));
  let [passed, previous] = [0, -1];
  return values.map((row) => {
    if (!isHeld(row)) return row;
    if (row.id === anchors[passed]) passed++;
    const moved = row.id < previous || row.id > (anchors[passed] ?? Number.POSITIVE_INFINITY);
    if (!moved) previous = row.id;
    return moved === (row.moved ?? false) ? row : { ...row, moved };
  });
}

/** `to` counts among the values that are not removed, as the positions on screen do. */
export function moveValue(attribute: DraftAttribute, id: number, to: number): DraftAttribute {
  const row = attribute.values.find((candidate) => candidate.id === id);
  if (!row || row.removed || to < 0) return attribute;
  const others = attribute.values.filter((other) => other !== row);
  const next = others.filter(({ removed }) => !removed)[to];
  const values = others.toSpliced(next ? others.indexOf(next) : others.length, 0, { ...row, moved: isHeld(row) });
  return { ...attribute, values: markMoves(values) };
}

/** Whether the order is one that adding and removing alone would not give. */
export function isReordered({ values, large }: DraftAttribute): boolean {
  const firstNew = values.findIndex(({ original }) => !original);
  return !large && values.some((row, at) => isHeld(row) && (row.moved || (firstNew >= 0 && at > firstNew)));
}

export function canReorder({ info, large }: DraftAttribute): boolean {
  return !large && !info.readOnly && !info.singleValue && info.key !== 'objectclass';
}
