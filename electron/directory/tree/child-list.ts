import { rdnLabel } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { type EntryTraits, entryTraits } from '../../../shared/model/entry-kind';
import { looseText, withNumberLengths } from '../../../shared/model/text-folding';
import { EncodedEntry, elementEnd } from '../../ldap/encoded-entry';

export const CHILD_ATTRIBUTES = ['objectClass', 'hasSubordinates', 'numSubordinates'];

const MAX_KNOWN_TRAITS = 1000;

export interface Child extends EntryTraits {
  dn: string;
  sortKey: string;
  /** The naming value, as the filter box matches it. */
  filterText: string;

  /** Undefined where the server gives no hint. */
  hasChildren?: boolean;
}

type Traits = Pick<Child, 'kind' | 'account' | 'hasChildren'>;

function traitsOf(entry: SerializedEntry): Traits {
  const [flag] = textsOf(entry, 'hasSubordinates');
  const [count] = flag === undefined ? textsOf(entry, 'numSubordinates') : [];
  return {
    ...entryTraits(textsOf(entry, 'objectClass')),
    hasChildren: flag === undefined ? (count === undefined ? undefined : count !== '0') : flag.toUpperCase() === 'TRUE',
  };
}

export function toChild(entry: SerializedEntry, { kind, account, hasChildren } = traitsOf(entry)): Child {
  const filterText = looseText(rdnLabel(entry.dn).value);
  return { dn: entry.dn, sortKey: withNumberLengths(filterText), filterText, kind, account, hasChildren };
}

/** How many children the server says that an entry has at least, hidden ones included. */
export function leastChildren(entry: SerializedEntry): number {
  return Number(textsOf(entry, 'numSubordinates')[0]) || Number(traitsOf(entry).hasChildren ?? false);
}

/** A `toChild` for one listing. Siblings mostly have the same classes, so it decodes each set of attributes once. */
export function childReader(): (entry: SerializedEntry) => Child {
  const known = new Map<string, Traits>();
  return (entry) => {
    if (!(entry instanceof EncodedEntry)) return toChild(entry);
    const attributes = entry.body.toString('latin1', elementEnd(entry.body, 0));
    let traits = known.get(attributes);
    if (!traits) {
      traits = traitsOf(entry);
      if (known.size < MAX_KNOWN_TRAITS) known.set(attributes, traits);
    }
    return toChild(entry, traits);
  };
}

function compareChildren(a: Child, b: Child): number {
  if (a.sortKey !== b.sortKey) return a.sortKey < b.sortKey ? -1 : 1;
  return a.dn === b.dn ? 0 : a.dn < b.dn ? -1 : 1;
}

/** The index of the first of `sorted` that does not come before `child`. */
export function lowerBound(sorted: readonly Child[], child: Child, low = 0, high = sorted.length): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareChildren(sorted[middle] as Child, child) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same among the first `end`, in few steps if the place is near that end. */
function lowerBoundBefore(sorted: readonly Child[], child: Child, end: number): number {
  let reach = 1;
  while (reach <= end && compareChildren(sorted[end - reach] as Child, child) >= 0) reach *= 2;
  return lowerBound(sorted, child, Math.max(0, end - reach + 1), end - (reach >> 1));
}

/** Where each of `more`, which is sorted too, belongs in `sorted`. */
function placesIn(sorted: readonly Child[], more: readonly Child[]): number[] {
  const places = more.map(() => 0);
  for (let index = more.length - 1, end = sorted.length; index >= 0; index--) {
    end = lowerBoundBefore(sorted, more[index] as Child, end);
    places[index] = end;
  }
  return places;
}

/** In place and from the end, so that a long list is not copied for each batch. */
function insertAll<T>(list: T[], more: readonly T[], places: readonly number[]): void {
  let unmoved = list.length;
  for (const item of more) list.push(item);
  for (let index = more.length - 1; index >= 0; index--) {
    const place = places[index] as number;
    for (; unmoved > place; unmoved--) list[unmoved + index] = list[unmoved - 1] as T;
    list[place + index] = more[index] as T;
  }
}

/** The children of one entry in natural order. Rows are sorted when they are asked for, not as they arrive. */
export class ChildList {
  private readonly arrived: Child[] = [];
  private readonly sorted: Child[] = [];
  /** For each of `sorted`, its index in `arrived`. */
  private readonly arrivals: number[] = [];
  private filtered?: { text: string; rows: Child[] };

  get size(): number {
    return this.arrived.length;
  }

  add(child: Child): void {
    this.arrived.push(child);
  }

  /** Those whose name contains `filter`, whatever the case and accents. A later call may add to the same array. */
  rows(filter = ''): readonly Child[] {
    this.settle();
    const text = looseText(filter.trim());
    if (!text) return this.sorted;
    if (this.filtered?.text !== text) this.filtered = { text, rows: this.matching(text) };
    return this.filtered.rows;
  }

  /** Reads the names in the order they came, as they lie in memory. Sorted order is several times slower. */
  private matching(text: string): Child[] {
    const { arrived, sorted, arrivals } = this;
    const matches = new Uint8Array(arrived.length);
    for (let index = 0; index < arrived.length; index++)
      if ((arrived[index] as Child).filterText.includes(text)) matches[index] = 1;
    const rows: Child[] = [];
    for (let index = 0; index < sorted.length; index++)
      if (matches[arrivals[index] as number]) rows.push(sorted[index] as Child);
    return rows;
  }

  private settle(): void {
    const { arrived, sorted, filtered } = this;
    if (arrived.length === sorted.length) return;
    const arrivals = Array.from({ length: arrived.length - sorted.length }, (_, offset) => sorted.length + offset);
    arrivals.sort((a, b) => compareChildren(arrived[a] as Child, arrived[b] as Child));
    const more = arrivals.map((index) => arrived[index] as Child);
    const places = placesIn(sorted, more);
    insertAll(sorted, more, places);
    insertAll(this.arrivals, arrivals, places);
    if (!filtered) return;
    const matching = more.filter((child) => child.filterText.includes(filtered.text));
    insertAll(filtered.rows, matching, placesIn(filtered.rows, matching));
  }
}
