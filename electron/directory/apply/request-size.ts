import type { SerializedAttribute } from '../../../shared/model/entry';
import { attributesOf, type ChangeRecord, type ModificationItem } from '../../../shared/model/modification';
import { isTolerant } from '../../../shared/model/tolerant';
import { madeBy } from '../../dialects/any-family';

/** Half of what 389 DS takes by default. A server drops the connection over a request that is too large. */
const MOST_BYTES = 1024 * 1024;
/** Active Directory advises against more than 5,000 values in one change. */
const MOST_VALUES = 5000;
const BYTES_PER_VALUE = 6;

const sizeOf = (values: readonly Uint8Array[]): number =>
  values.reduce((sum, { length }) => sum + length + BYTES_PER_VALUE, 0);

function inParts({ description, values }: SerializedAttribute, room: number): SerializedAttribute[] {
  const parts: SerializedAttribute[] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const value of values) {
    if (size + value.length > room || parts.at(-1)?.values.length === MOST_VALUES) {
      parts.push({ description, values: [] });
      size = 0;
    }
    parts.at(-1)?.values.push(value);
    size += sizeOf([value]);
  }
  return parts;
}

/** A record that is too large for one request, as one that is not, and modifies that add the rest of its values. */
export function inRequests(record: ChangeRecord): ChangeRecord[] {
  const attributes = attributesOf(record);
  const size = attributes.reduce((sum, { values }) => sum + sizeOf(values), 0);
  if (size <= MOST_BYTES && attributes.every(({ values }) => values.length <= MOST_VALUES)) return [record];
  const room = MOST_BYTES / attributes.length;
  const rest: SerializedAttribute[] = [];
  const start = (attribute: SerializedAttribute): SerializedAttribute => {
    const [first = attribute] = inParts(attribute, room);
    rest.push(...inParts({ ...attribute, values: attribute.values.slice(first.values.length) }, MOST_BYTES));
    return first;
  };
  const shorter = (item: ModificationItem): ModificationItem =>
    item.operation === 'delete' ? item : { ...item, attribute: start(item.attribute) };
  const first =
    record.type === 'add'
      ? { ...record, attributes: record.attributes.map(start) }
      : record.type === 'modify'
        ? { ...record, modifications: record.modifications.map(shorter) }
        : record;
  const dn = madeBy(record) ?? record.dn;
  const controls = isTolerant(record) ? record.controls : undefined;
  return [
    first,
    ...rest.map(
      (attribute): ChangeRecord => ({ type: 'modify', dn, controls, modifications: [{ operation: 'add', attribute }] }),
    ),
  ];
}
