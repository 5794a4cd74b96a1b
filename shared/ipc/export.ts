import { z } from 'zod';
import { FORMAT_NAMES } from '../model/choices';
import type { SearchOutcome } from '../model/search-outcome';
import { idShape, indexShape, returning } from './request';
import { searchSpecShape } from './search';

export type FormatName = (typeof FORMAT_NAMES)[number];

const settingsShape = z.object({
  format: z.enum(FORMAT_NAMES).optional(),
  /** LDIF only; 0 for never. */
  foldAt: indexShape.optional(),
  operational: z.boolean().optional(),
  withoutPasswords: z.boolean().optional(),
  suffix: z.object({ from: z.string(), to: z.string() }).optional(),
});
export type ExportSettings = z.infer<typeof settingsShape>;

export interface ExportOutcome extends SearchOutcome {
  /** For an incomplete export, this can differ from the name that was chosen. */
  savedAs: string;
  /** What the user should know of a file that is complete. */
  warning?: string;
}

const attributes = z.array(z.string());
const settings = settingsShape.default({});

/** Each asks where to save, runs as a job, and answers when it has ended; with nothing if the user chose no file. */
export const exportRequests = {
  'export.run': returning<ExportOutcome | undefined>()(
    z.object({ connectionId: idShape, spec: searchSpecShape, settings }),
  ),
  /** Runs a search again. With `ownColumns`, it asks for the search's attributes in place of `attributes`. */
  'export.search': returning<ExportOutcome | undefined>()(
    z.object({ connectionId: idShape, resultId: idShape, ownColumns: z.boolean(), attributes, settings }),
  ),
  'export.selection': returning<ExportOutcome | undefined>()(
    z.object({ connectionId: idShape, dns: z.array(z.string()).min(1), subtrees: z.boolean(), attributes, settings }),
  ),
};
