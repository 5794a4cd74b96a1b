import type { ImportPreview } from '../../../shared/ipc/import';
import { firstFew } from '../../../shared/model/wording';
import type { Schema } from '../../../shared/schema/schema';
import { pack } from '../../directory/entries/packed-entry';
import type { FileRecord } from '../formats/format';

const NAMED = 5;

/** Tells of entries that a file gives twice, with other values. With `refuses`, they stop the import. */
export function checkRepeats(records: FileRecord[], schema: Schema, preview: ImportPreview, refuses: boolean): void {
  const seen = new Map<string, FileRecord>();
  const repeats: string[] = [];
  for (const item of records) {
    const { line, record } = item;
    const key = schema.dnKey(record.dn);
    const first = seen.get(key);
    if (record.type === 'delete' || record.type === 'moddn') seen.delete(key);
    if (record.type !== 'add') continue;
    if (first?.record.type !== 'add') seen.set(key, item);
    else if (pack(first.record).packed !== pack(record).packed) {
      const message = `Line ${first.line} has this DN too, with other values. An update would mix the two.`;
      if (refuses) preview.problems.push({ line, dn: record.dn, message });
      else repeats.push(`${record.dn} (lines ${first.line} and ${line})`);
      preview.blocked ||= refuses;
    }
  }
  if (repeats.length > 0) preview.notes.push(`Given more than once, with other values: ${firstFew(repeats, NAMED)}.`);
}
