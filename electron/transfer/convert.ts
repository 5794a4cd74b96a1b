import type { ExportSettings } from '../../shared/ipc/export';
import type { SerializedEntry } from '../../shared/model/entry';
import { plural } from '../../shared/model/wording';
import type { Input } from '../storage/input';
import type { Output } from '../storage/output';
import { rewriteFor } from './export';
import { type FileRecord, INCOMPLETE, isMark, lineError, NO_PASSWORDS, type RecordWriter } from './formats/format';
import { problemsError, type Reading, type ReadOptions, readRecords } from './read-file';
import { oldSuffixNotes } from './replace-suffix';
import { writeFile } from './write-file';

export interface ConvertOptions extends Omit<ReadOptions, 'format'>, ExportSettings {
  /** Write the good records of a file that has faulty ones, and mark the result as incomplete. */
  skipFaulty?: boolean;
  onProgress?(count: number): void;
}

function writeRecord(
  writer: RecordWriter,
  { line, record, isContent }: FileRecord,
  rewrite: (entry: SerializedEntry) => SerializedEntry,
  { format, suffix, withoutPasswords }: ExportSettings,
): void {
  if (record.type === 'add' && (isContent || !(writer.change || record.controls))) writer.entry(rewrite(record));
  else if (!writer.change)
    throw lineError(line, `this is a change, and ${format?.toUpperCase()} holds only entries.`, 'Use LDIF or DSML.');
  else if (record.type === 'add') writer.change({ ...record, ...rewrite(record) });
  else if (suffix || withoutPasswords)
    throw lineError(line, 'this is a change. Larch replaces suffixes and leaves out passwords only in entries.');
  else writer.change(record);
}

/** Writes a file's records in another format, in their order. */
export async function convertFile(
  input: Pick<Input, 'name' | 'read'>,
  output: Output,
  options: ConvertOptions,
): Promise<{ savedAs: string } & Pick<Reading, 'notes' | 'problems'>> {
  let read: Pick<Reading, 'notes' | 'problems'> = { notes: [], problems: [] };
  let count = 0;
  const withOldSuffix = new Set<string>();
  const savedAs = await writeFile(output, options, async (writer) => {
    const rewrite = await rewriteFor(options, async () => options.schema, withOldSuffix);
    read = await readRecords(input, { ...options, format: undefined }, (records) => {
      for (const record of records) writeRecord(writer, record, rewrite, options);
      count += records.length;
      options.onProgress?.(count);
      return writer.drain();
    });
    const { problems, notes } = read;
    if (problems.length > 0 && !options.skipFaulty) throw problemsError(input.name, problems);
    const marks = new Set(notes.filter(isMark));
    if (options.withoutPasswords) marks.add(NO_PASSWORDS);
    if (problems.length > 0)
      marks.add(`${INCOMPLETE} ${plural(problems.length, 'record')} of ${input.name} could not be read.`);
    return [...marks];
  });
  return { ...read, notes: [...read.notes, ...oldSuffixNotes(withOldSuffix)], savedAs };
}
