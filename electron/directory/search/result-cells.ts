import { toText } from '../../../shared/model/bytes';
import { naturalKey } from '../../../shared/model/text-folding';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { displayText } from '../../../shared/values/display';

export type SortKey = string | bigint;

/** Numbers and times sort by what they mean, and the rest by what is shown. */
export function cellSortKey(info: AttributeInfo, value: Uint8Array | undefined): SortKey | undefined {
  if (!value) return undefined;
  if (info.secret) return '';
  if (info.matching === 'time') return info.matchKey(value);
  if (info.matching !== 'integer') return naturalKey(displayText(info, value));
  const text = toText(value);
  return /^-?\d+$/.test(text) ? BigInt(text) : undefined;
}

/** Stable in both directions. */
export function sortedPositions(keys: readonly (SortKey | undefined)[], descending: boolean): Uint32Array {
  const direction = descending ? -1 : 1;
  return Uint32Array.from(keys.keys()).sort((a, b) => {
    const first = keys[a];
    const second = keys[b];
    if (first === second) return a - b;
    if (first === undefined || second === undefined) return first === undefined ? 1 : -1;
    return first < second ? -direction : direction;
  });
}

export function cellText(info: AttributeInfo, values: readonly Uint8Array[]): string {
  return values.map((value) => displayText(info, value)).join('; ');
}
