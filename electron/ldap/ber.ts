import { BerWriter } from 'ldapts';
import { LarchError } from '../../shared/model/failure';

export const Tag = { boolean: 0x01, integer: 0x02, octets: 0x04, enumerated: 0x0a, sequence: 0x30, set: 0x31 } as const;

export function protocolError(problem: string): LarchError {
  return new LarchError({
    kind: 'protocol',
    message: `The other side sent something that is not valid LDAP: ${problem}.`,
    advice: 'Check the port, and whether it expects ldaps://.',
  });
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** What is private in ldapts's types. */
interface WriterState {
  data: Buffer;
  currentOffset: number;
  /** Where each open sequence keeps three bytes for its length. */
  sequenceOffsets: number[];
  ensureCapacity(bytes: number): void;
}

/** ldapts's writer, mended, and without its `Buffer.copy` for each short value, which took most of its time. */
export class Writer extends BerWriter {
  private readonly state = this as unknown as WriterState;

  override endSequence(): void {
    const { state } = this;
    const start = state.sequenceOffsets.at(-1) ?? Number.NaN;
    const length = state.currentOffset - start - 3;
    if (length < 0x80) {
      state.sequenceOffsets.pop();
      state.data[start] = length;
      state.data.copyWithin(start + 1, start + 3, state.currentOffset);
      state.currentOffset -= 2;
      return;
    }
    // ldapts moves a sequence of over 65,535 bytes up by one without making room, which loses the last byte.
    state.ensureCapacity(1);
    super.endSequence();
  }

  override writeString(text: string, tag: number = Tag.octets): void {
    const { state } = this;
    const { length } = text;
    state.ensureCapacity(length + 2);
    const { data, currentOffset } = state;
    let codes = length;
    for (let index = 0; index < length && codes < 0x80; index++) {
      const code = text.charCodeAt(index);
      data[currentOffset + 2 + index] = code;
      codes |= code;
    }
    if (codes >= 0x80) {
      // Long, or not ASCII.
      super.writeString(text, tag);
      return;
    }
    data[currentOffset] = tag;
    data[currentOffset + 1] = length;
    state.currentOffset += length + 2;
  }

  writeBytes(bytes: Uint8Array, tag: number = Tag.octets): void {
    const { state } = this;
    this.writeByte(tag);
    this.writeLength(bytes.length);
    state.ensureCapacity(bytes.length);
    state.data.set(bytes, state.currentOffset);
    state.currentOffset += bytes.length;
  }

  sequence(tag: number, writeContent: () => void): void {
    this.startSequence(tag);
    writeContent();
    this.endSequence();
  }
}

/** The encoding of one SEQUENCE, as the values of controls and extended operations need it. */
export function encodeSequence(writeContent: (writer: Writer) => void): Buffer {
  const writer = new Writer();
  writer.sequence(Tag.sequence, () => writeContent(writer));
  return writer.buffer;
}

/** Reads the elements inside one constructed element. A length that leaves those bounds is an error. */
export class Reader {
  constructor(
    private readonly buffer: Buffer,
    private offset = 0,
    private readonly end = buffer.length,
  ) {}

  get done(): boolean {
    return this.offset >= this.end;
  }

  /** The next element's tag. */
  peek(): number | undefined {
    return this.done ? undefined : this.buffer[this.offset];
  }

  enter(tag: number = Tag.sequence): Reader {
    const start = this.skip(tag);
    return new Reader(this.buffer, start, this.offset);
  }

  bytes(tag: number = Tag.octets): Buffer {
    const start = this.skip(tag);
    return this.buffer.subarray(start, this.offset);
  }

  optionalBytes(tag: number): Buffer | undefined {
    return this.peek() === tag ? this.bytes(tag) : undefined;
  }

  string(tag: number = Tag.octets): string {
    const start = this.skip(tag);
    return this.buffer.toString('utf8', start, this.offset);
  }

  integer(tag: number = Tag.integer): number {
    const start = this.skip(tag);
    const length = this.offset - start;
    if (length < 1 || length > 6) throw protocolError(`an integer of ${length} bytes`);
    return this.buffer.readIntBE(start, length);
  }

  boolean(tag: number = Tag.boolean): boolean {
    return this.integer(tag) !== 0;
  }

  /** Calls `readOne`, which must read an element, until none is left. */
  all<T>(readOne: (reader: Reader) => T): T[] {
    const items: T[] = [];
    while (!this.done) items.push(readOne(this));
    return items;
  }

  /** Steps over the next element and gives the offset of its content. */
  private skip(tag: number): number {
    const found = this.peek();
    if (found === undefined || this.offset + 2 > this.end) throw protocolError('a message ends too early');
    if (found !== tag) throw protocolError(`tag 0x${found.toString(16)} where 0x${tag.toString(16)} belongs`);
    let start = this.offset + 2;
    let length = this.buffer[start - 1] as number;
    if (length >= 0x80) {
      const size = length - 0x80;
      if (size < 1 || size > 4 || start + size > this.end) throw protocolError('a malformed length');
      length = this.buffer.readUIntBE(start, size);
      start += size;
    }
    if (start + length > this.end) throw protocolError('an element is longer than its message');
    this.offset = start + length;
    return start;
  }
}
