import type { SerializedEntry } from '../../../shared/model/entry';

/**
 * The attributes as one string of bytes. That is far smaller than an object for each value, and two entries that are
 * stored alike compare as two strings. The embedded directory packs its own way, to serve values as they lie.
 */
export interface PackedEntry {
  dn: string;
  packed: string;
}

/** Before each value stand the number of its description and its length. */
const HEAD_BYTES = 8;
/** Up to here a loop copies faster than `set`. */
const SHORT_VALUE = 48;

const descriptions: string[] = [];
const numbers = new Map<string, number>();
const viewOf = ({ buffer, byteOffset, length }: Buffer): DataView => new DataView(buffer, byteOffset, length);
const scratch = Buffer.allocUnsafe(64 * 1024);
const scratchView = viewOf(scratch);

function numberOf(description: string): number {
  const number = numbers.get(description) ?? descriptions.length;
  if (number === descriptions.length) numbers.set(description, descriptions.push(description) - 1);
  return number;
}

export function pack({ dn, attributes }: SerializedEntry): PackedEntry {
  let size = 0;
  for (const { values } of attributes) for (const value of values) size += HEAD_BYTES + value.length;
  const buffer = size <= scratch.length ? scratch : Buffer.allocUnsafe(size);
  const view = buffer === scratch ? scratchView : viewOf(buffer);
  let offset = 0;
  for (const { description, values } of attributes) {
    const number = numberOf(description);
    for (const value of values) {
      const { length } = value;
      view.setUint32(offset, number);
      view.setUint32(offset + 4, length);
      offset += HEAD_BYTES;
      if (length > SHORT_VALUE) buffer.set(value, offset);
      else for (let index = 0; index < length; index++) buffer[offset + index] = value[index] as number;
      offset += length;
    }
  }
  return { dn, packed: buffer.toString('latin1', 0, size) };
}

export function unpack({ dn, packed }: PackedEntry): SerializedEntry {
  const buffer = Buffer.from(packed, 'latin1');
  const entry: SerializedEntry = { dn, attributes: [] };
  for (let offset = 0; offset < buffer.length; ) {
    const description = descriptions[buffer.readUInt32BE(offset)] as string;
    const value = buffer.subarray(offset + HEAD_BYTES, offset + HEAD_BYTES + buffer.readUInt32BE(offset + 4));
    const last = entry.attributes.at(-1);
    if (last?.description === description) last.values.push(value);
    else entry.attributes.push({ description, values: [value] });
    offset += HEAD_BYTES + value.length;
  }
  return entry;
}
