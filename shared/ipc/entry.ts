import { z } from 'zod';
import type { SerializedAttribute } from '../model/entry';
import type { EntryTraits } from '../model/entry-kind';
import type { CertificateFacts } from '../values/certificate';
import { bytesShape, entryRefShape, idShape, rangeFields, returning } from './request';

export interface AttributeView extends SerializedAttribute {
  /** More than `values.length` for a large attribute, whose `values` is empty. */
  total: number;
}

export interface EntryView {
  /** Names main's copy of the entry as it was read. */
  snapshotId: string;
  dn: string;
  attributes: AttributeView[];
  /** Set if another server holds the entry. */
  url?: string;
}

export interface ValueSlice {
  total: number;
  start: number;
  /** `index` counts in the whole attribute, whatever the filter. */
  rows: { index: number; value: Uint8Array }[];
}

const attributeFields = { snapshotId: idShape, description: z.string() };

export const entryRequests = {
  'entry.read': returning<EntryView>()(entryRefShape),
  'entry.traits': returning<EntryTraits>()(entryRefShape),
  'entry.values': returning<ValueSlice>()(z.object({ ...attributeFields, ...rangeFields, filter: z.string() })),
  /** For each value, the index of the one that matches it, or -1. */
  'entry.findValues': returning<number[]>()(z.object({ ...attributeFields, values: z.array(bytesShape) })),
  'entry.readCertificate': returning<CertificateFacts>()(z.object({ value: bytesShape })),
  /** Gives the name that the file got, or nothing if the user declines. */
  'entry.saveValue': returning<string | undefined>()(
    z.object({ name: z.string().regex(/^[\w-]+\.\w+$/), value: bytesShape }),
  ),
  'entry.release': returning()(z.object({ snapshotId: idShape })),
};
