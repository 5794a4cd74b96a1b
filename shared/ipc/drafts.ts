import { z } from 'zod';
import type { EntryView } from './entry';
import { bytesShape, entryRefShape, idShape, noParams, returning } from './request';

/** For any form of a value: bytes over IPC, base64 in a file. */
export function editedAttributeShape<Value extends z.ZodType>(
  value: Value,
): z.ZodType<EditedAttribute<z.output<Value>>, EditedAttribute<z.input<Value>>> {
  const flag = z.boolean().optional();
  const row = z.object({ id: z.number().int(), value, original: value.optional(), removed: flag, moved: flag });
  return z.object({ description: z.string().min(1), partial: z.boolean(), rows: z.array(row) }) as never;
}

export interface EditedAttribute<Value = Uint8Array> {
  description: string;
  /** The rows are only those that were touched, of a large attribute. */
  partial: boolean;
  /** `id` is the index as read. A new value has no `original`. */
  rows: { id: number; value: Value; original?: Value; removed?: boolean; moved?: boolean }[];
}

export interface RecoveredDraft {
  /** The entry as it is now, but with the edited attributes as they were read. */
  view: EntryView;
  attributes: EditedAttribute[];
  /** The directory no longer has what the view shows of them. */
  isOutdated: boolean;
  /** Attributes whose edits were not kept, because they hold a secret. */
  withheld: string[];
}

/** `key` is the window's own name for a draft. */
export const draftRequests = {
  'drafts.keep': returning()(
    entryRefShape.extend({ key: idShape, snapshotId: idShape, attributes: z.array(editedAttributeShape(bytesShape)) }),
  ),
  'drafts.forget': returning()(z.object({ key: idShape })),
  'drafts.forgetAll': returning()(noParams),
  /** Those that a window left behind when it was killed or cut off, the latest first. */
  'drafts.leftBehind': returning<{ draftId: string; dn: string }[]>()(z.object({ connectionId: idShape })),
  /** Gives nothing if another window was first. */
  'drafts.recover': returning<RecoveredDraft | undefined>()(
    z.object({ connectionId: idShape, draftId: z.uuid(), key: idShape }),
  ),
};
