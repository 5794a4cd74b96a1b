import { z } from 'zod';
import type { EntryTraits } from '../model/entry-kind';
import type { Failure } from '../model/failure';
import { entryRefShape, idShape, rangeFields, returning } from './request';

interface RowBase {
  connectionId: string;
  depth: number;
}

export interface ConnectionRow extends RowBase {
  type: 'connection';
  expanded: boolean;
}

export interface EntryRow extends RowBase, EntryTraits {
  type: 'entry';
  dn: string;

  expandable: boolean;
  expanded: boolean;
  /** Among its siblings, from 1. */
  position: number;
  siblings: number;
  /** Known once the entry has been expanded. */
  children?: { count: number; loading: boolean; cut: boolean };
  /** Why a naming context cannot be read. */
  failure?: Failure;
}

/** The filter box of the entry `dn`. */
export interface FilterRow extends RowBase {
  type: 'filter';
  dn: string;
  text: string;
  matches: number;
  asksServer: boolean;
}

/** What there is to say about the children of `dn`. */
export interface NoteRow extends RowBase {
  type: 'note';
  dn: string;
  note: 'loading' | 'empty' | 'no-match' | 'no-bases' | 'cut' | 'failed' | 'references';
  failure?: Failure;
  references?: string[][];
}

export type TreeRow = ConnectionRow | EntryRow | FilterRow | NoteRow;

/** Names a row wherever it stands: indexes shift as children stream in. */
const rowIdShape = z.object({
  type: z.enum(['connection', 'entry', 'filter', 'note']),
  connectionId: idShape,
  dn: z.string().optional(),
});
export type RowId = z.infer<typeof rowIdShape>;

export interface TreeSlice {
  total: number;
  start: number;
  rows: TreeRow[];
  /** The index of each row that was asked for by id, or -1. */
  located: number[];
}

export const treeRequests = {
  'tree.rows': returning<TreeSlice>()(z.object({ ...rangeFields, locate: z.array(rowIdShape).max(16) })),
  'tree.setExpanded': returning()(z.object({ row: rowIdShape, expanded: z.boolean() })),
  'tree.setFilter': returning()(entryRefShape.extend({ text: z.string() })),
  'tree.refresh': returning()(rowIdShape),
  /** Expands what lies above the entry. */
  'tree.reveal': returning()(entryRefShape),
  /** The entries in sight from `dn` to `other`. This and the next give nothing if there are over `MAX_SELECTED`. */
  'tree.between': returning<string[] | undefined>()(entryRefShape.extend({ other: z.string() })),
  /** The entry and those of its siblings that are in sight. */
  'tree.siblings': returning<string[] | undefined>()(entryRefShape),
  /** The next sibling of `row` whose name starts with `prefix`. */
  'tree.seek': returning<RowId | undefined>()(z.object({ row: entryRefShape, prefix: z.string().min(1) })),
};

export interface TreeEvents {
  'tree.changed': Record<string, never>;
}
