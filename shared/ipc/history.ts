import { z } from 'zod';
import type { PlanPreview, PlanText, ValueConflict } from './plan';
import { idShape, noParams, returning } from './request';

export interface HistoryItem {
  id: string;
  title: string;
  /** ISO 8601. */
  time: string;
  connection: { id: string; name: string; url: string; bindName: string };
  /** How many records the plan had. */
  total: number;
  totals?: { applied: number; failed: number; unknown: number; notSent: number };
  /** `interrupted`: Larch was stopped, or the disk was full, before the end could be recorded. */
  state: 'ended' | 'running' | 'interrupted';
  undone?: 'wholly' | 'partly';
}

export interface HistoryDetail {
  change: PlanText;
  undo: PlanText;
}

/** An entry that is not as the change left it. */
export interface UndoConflict {
  dn: string;
  problem: string;
  attributes: ValueConflict[];
  /** False where not even "undo anyway" can help. */
  canOverwrite: boolean;
}

export interface UndoOffer {
  preview: PlanPreview;
  /** Only the first few. */
  conflicts: UndoConflict[];
  conflictCount: number;
  /** An entry may have several conflicts. */
  conflictingEntries: number;
  canOverwrite: boolean;
}

const itemId = z.object({ id: idShape });

export const historyRequests = {
  /** The newest first. `newer` counts files of a later Larch. */
  'history.list': returning<{ items: HistoryItem[]; newer: number }>()(noParams),
  'history.detail': returning<HistoryDetail>()(itemId),
  /** Loadable LDIF of what was applied, or of its inverse. Secrets are left out. */
  'history.ldif': returning<string>()(itemId.extend({ side: z.enum(['change', 'undo']) })),
  /** Without `overwrite`, the plan leaves alone whatever others have changed since. */
  'history.planUndo': returning<UndoOffer>()(itemId.extend({ overwrite: z.boolean().default(false) })),
  'history.forget': returning()(itemId),
  /** Leaves those that are still being applied. */
  'history.clear': returning()(noParams),
};
