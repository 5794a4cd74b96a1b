import { z } from 'zod';
import { ALIAS_MODES, SCOPES } from '../model/choices';
import type { EntryKind } from '../model/entry-kind';
import type { Failure } from '../model/failure';
import type { SearchOutcome } from '../model/search-outcome';
import { bytesShape, entryRefShape, idShape, indexShape, rangeFields, returning } from './request';

/** RFC 4511's maxInt. Zero is no limit. */
export const MAX_LIMIT = 2 ** 31 - 1;
const limitShape = indexShape.max(MAX_LIMIT);

export const searchSpecShape = z.object({
  base: z.string(),
  /** Searched in the same way, after the base. */
  otherBases: z.array(z.string()).optional(),
  scope: z.enum(SCOPES),
  /** RFC 4515 text. */
  filter: z.string(),
  attributes: z.array(z.string()),
  sizeLimit: limitShape.optional(),
  /** Seconds. */
  timeLimit: limitShape.optional(),
  derefAliases: z.enum(ALIAS_MODES).optional(),
  /** Find subentries in place of ordinary entries (RFC 3672). */
  subentries: z.boolean().optional(),
  /** Take referral entries as ordinary ones (RFC 3296). */
  manageDsaIt: z.boolean().optional(),
});
export type SearchSpec = z.infer<typeof searchSpecShape>;

export const DN_COLUMN = 'DN';

const sortShape = z.object({ column: z.string(), descending: z.boolean() });
export type Sort = z.infer<typeof sortShape>;

export interface ResultRow {
  dn: string;
  /** One for each column, with only the first few of its `total` values. */
  cells: { values: Uint8Array[]; total: number }[];
}

export interface ResultSlice {
  total: number;
  start: number;
  /** The attributes asked for by name, then any other that has come. */
  columns: string[];
  rows: ResultRow[];
  /** Set once the search has ended. */
  outcome?: SearchOutcome;
}

const findQueryShape = z.object({
  connectionId: idShape,
  text: z.string(),
  /** RFC 4515 text that every match must also satisfy. */
  filter: z.string().optional(),
  /** For a DN, give its children too. */
  browse: z.boolean().optional(),
});
export type FindQuery = z.infer<typeof findQueryShape>;

export interface Match {
  dn: string;
  name: string;
  kind: EntryKind;
  mail?: string;
}

export interface Matches {
  matches: Match[];
  more: boolean;
  failure?: Failure;
}

const resultId = z.object({ resultId: idShape });

export const searchRequests = {
  'search.start': returning<{ resultId: string }>()(z.object({ connectionId: idShape, spec: searchSpecShape })),
  'search.rows': returning<ResultSlice>()(resultId.extend(rangeFields)),
  'search.dns': returning<string[]>()(resultId.extend({ start: indexShape, count: indexShape })),
  'search.sort': returning()(resultId.extend({ sort: sortShape.optional() })),
  /** Tab-separated, for a spreadsheet: the rows of `dns`, or all. */
  'search.copy': returning<string>()(
    resultId.extend({ columns: z.array(z.string()), dns: z.array(z.string()).optional() }),
  ),
  /** The Compare operation. The value is bytes, or text as the user typed it. */
  'search.compare': returning<boolean>()(
    entryRefShape.extend({ description: z.string().min(1), value: z.union([z.string(), bytesShape]) }),
  ),
  'search.cancel': returning()(resultId),
  'search.release': returning()(resultId),
  /** Abandons the field's earlier search. */
  'search.find': returning<Matches>()(findQueryShape.extend({ fieldId: idShape })),
  'search.stopFinding': returning()(z.object({ fieldId: idShape })),
};

export interface SearchEvents {
  'search.changed': { resultId: string };
}
