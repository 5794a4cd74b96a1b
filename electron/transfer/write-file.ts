import type { FormatName } from '../../shared/ipc/export';
import type { ChangeRecord } from '../../shared/model/modification';
import type { PlanResult } from '../directory/apply/plan';
import type { Output } from '../storage/output';
import { INCOMPLETE, type RecordWriter, UNDO_FILE, type WriteOptions } from './formats/format';
import { loadFormat } from './formats/load-format';

export interface FileOptions extends WriteOptions {
  format?: FormatName;
  signal?: AbortSignal;
}

/** Gives the name under which the file was kept. `fill` gives the closing notes; if it throws, nothing is kept. */
export async function writeFile(
  output: Output,
  { format = 'ldif', foldAt, signal }: FileOptions,
  fill: (writer: RecordWriter) => Promise<string[]>,
): Promise<string> {
  // A table is written only after its last entry, and can be cancelled then too.
  const write: Output['write'] = async (chunk) => {
    signal?.throwIfAborted();
    await output.write(chunk);
  };
  let writer: RecordWriter | undefined;
  try {
    writer = (await loadFormat(format)).createWriter({ write }, { foldAt });
    const notes = await fill(writer);
    await writer.end(notes);
    return await output.finish(notes.some((note) => note.startsWith(INCOMPLETE)) ? 'incomplete' : 'complete');
  } catch (error) {
    await output.discard();
    throw error;
  } finally {
    await writer?.release?.();
  }
}

/** As LDIF, with any secrets: the file is meant to be loaded. */
export function writeChanges(output: Output, records: Iterable<ChangeRecord>, notes: string[] = []): Promise<string> {
  return writeFile(output, {}, async (writer) => {
    for (const record of records) {
      writer.change?.(record);
      await writer.drain();
    }
    return notes;
  });
}

export function writeUndo(output: Output, { inverse }: PlanResult): Promise<string> {
  return writeChanges(output, inverse, inverse.length > 1 ? [UNDO_FILE] : []);
}
