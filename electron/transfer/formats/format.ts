import type { SerializedEntry } from '../../../shared/model/entry';
import { inputError, type LarchError } from '../../../shared/model/failure';
import type { ChangeRecord } from '../../../shared/model/modification';
import type { Output } from '../../storage/output';

/** Starts the note that marks a file as holding only part of what was asked for. */
export const INCOMPLETE = 'INCOMPLETE:';

/** The note by which a comparison knows that passwords were not removed, only not written. */
export const NO_PASSWORDS = 'Passwords were left out of this export.';

/** The note by which an import knows to restore all that it can. */
export const UNDO_FILE = 'This is an undo file: a record that is refused does not stop the others.';

/** Starts the note by which rejected rows, like their table, say nothing of other attributes. The names follow. */
export const ONLY_COLUMNS = 'These entries are rows of a table, whose columns are: ';

export const isMark = (note: string): boolean =>
  note.startsWith(INCOMPLETE) || note.startsWith(ONLY_COLUMNS) || note === NO_PASSWORDS || note === UNDO_FILE;

export interface WriteOptions {
  /** LDIF only: the column at which lines are folded; 0 for never. */
  foldAt?: number;
}

export interface RecordWriter {
  /** It can write an `EncodedEntry` without decoding it. */
  readonly takesEncoded?: boolean;
  entry(entry: SerializedEntry): void;
  /** Absent where the format holds only entries. */
  change?(record: ChangeRecord): void;
  /** Writes what has gathered, if that is enough to be worth a write. */
  drain(): Promise<void> | undefined;
  /** Starts on what has gathered, because there is time for it now. */
  catchUp?(): void;
  /** Writes the rest, and then the notes. */
  end(notes: string[]): Promise<void>;
  /** Frees temporary files, whether or not `end` was reached. */
  release?(): Promise<void>;
}

/** A file being read. A format asks once, for the one or the other. */
export interface Source {
  bytes(): AsyncIterable<Uint8Array>;
  text(): AsyncIterable<string>;
  /** LDIF only: the content of a `:<` value's file, if the user has agreed to it. */
  readFile?(url: string): Uint8Array | undefined;
}

export interface FileRecord {
  line: number;
  record: ChangeRecord;
  /** An entry, as in an export, and not an instruction. Its record is an add. */
  isContent: boolean;
}

export interface Row {
  line: number;
  cells: string[];
}

export type Item =
  | ({ kind: 'record' } & FileRecord)
  | ({ kind: 'row' } & Row)
  /** A fault after which reading can go on. Any other is thrown. */
  | { kind: 'problem'; line: number; message: string; fileUrls?: string[] }
  | { kind: 'note'; message: string };

export interface Format {
  createWriter(output: Pick<Output, 'write'>, options: WriteOptions): RecordWriter;
  /** In batches, because a promise for each item would cost more than the parsing. */
  read(source: Source): AsyncIterable<Item[]>;
}

export function contentItem(line: number, { dn, attributes }: SerializedEntry): Item {
  return { kind: 'record', line, record: { type: 'add', dn, attributes }, isContent: true };
}

export function lineError(line: number, problem: string, advice?: string): LarchError {
  return inputError(`Line ${line}: ${problem}`, advice);
}
