import { z } from 'zod';
import type { Failure } from '../model/failure';
import type { ChangeRecord } from '../model/modification';
import { idShape, modificationShape, returning } from './request';

export interface PlanText {
  /** For people to read: secrets are masked, and it may be only the start of the plan. */
  ldif: string;
  isCut: boolean;
  /** What the user should know before applying. */
  warnings: string[];
}

/** The values of one attribute of one entry that name what a plan deletes or moves. */
export interface LinkHolding {
  holder: string;
  description: string;
  count: number;
  /** What the first of them names. */
  target: string;
  /** Whether the server removes or updates them by itself; undefined where it does not say. */
  keptTrue?: boolean;
}

export interface LinkReport {
  /** The first of them; those that the server leaves broken come first. */
  holdings: LinkHolding[];
  holdingCount: number;
  /** `plan.mendLinks` has something to do. */
  canMend: boolean;
  /** Why there may be more. */
  gap?: string;
}

export interface PlanPreview extends PlanText {
  planId: string;
  connectionId: string;
  title: string;
  /** Of records. */
  counts: Record<ChangeRecord['type'], number>;
  /** Several records may reach the same entry. */
  entries: Record<ChangeRecord['type'], number>;
  /** What undo will not be able to bring back. None: it restores everything. */
  undoLimits: string[];
  links?: LinkReport;
  /** A record that is refused does not stop the others. */
  goesOn?: boolean;
}

export interface RecordFailure {
  /** In the plan's list of records. */
  index: number;
  dn: string;
  failure: Failure;
}

export interface PlanOutcome {
  applied: number;
  failures: RecordFailure[];
  /** Records that were never sent, after a failure or a cancel. */
  notSent: number;
  /** How many of those applied got no answer, and were found by reading the entry back. */
  confirmedByReading: number;
  /** The indexes of the records that the server refused and applied all the same, if only in part. */
  changedAnyway?: number[];
  /** Every record was applied, and yet the plan has not had its whole effect. */
  shortfall?: Failure;
  /** Undefined if nothing was changed. */
  historyId?: string;
}

/** The first values of an attribute, as text; secrets are masked. */
export interface ShownValues {
  values: { text: string; differs: boolean }[];
  total: number;
}

/** An attribute that someone else changed after it was read. */
export interface ValueConflict {
  description: string;
  base: ShownValues;
  theirs: ShownValues;
  mine: ShownValues;
  /** Where both changes can be made. */
  both?: ShownValues;
  /** Stands for their values, so that a choice holds only as long as those do. */
  digest: string;
}

const choiceShape = z.object({ digest: z.string(), keep: z.enum(['theirs', 'mine', 'both']) });
export type ConflictChoice = z.infer<typeof choiceShape>;

/** Neither part if the entry needs no change any more. */
export interface MergedEdit {
  conflicts?: ValueConflict[];
  preview?: PlanPreview;
}

/** `dn` is gone after a delete, and after a moddn, which also gives `newDn`. */
export interface EntryChange {
  type: ChangeRecord['type'];
  dn: string;
  newDn?: string;
}

const edit = z.object({ snapshotId: idShape, modifications: z.array(modificationShape).min(1) });
const planId = z.object({ planId: idShape });

export const planRequests = {
  'plan.fromEdit': returning<PlanPreview>()(edit),
  /** Fits an edit to the entry as it is now. */
  'plan.mergeEdit': returning<MergedEdit>()(edit.extend({ choices: z.array(choiceShape) })),
  /** Replaces a plan by one that also removes or updates the links that the server may leave broken. */
  'plan.mendLinks': returning<PlanPreview>()(planId),
  /** The whole plan as loadable LDIF, except that changes to secrets are left out. */
  'plan.ldif': returning<string>()(planId),
  /** Runs as a job whose id is the plan's, and answers when it has ended. */
  'plan.apply': returning<PlanOutcome>()(planId.extend({ continueOnError: z.boolean().default(false) })),
  'plan.discard': returning()(planId),
};

export interface PlanEvents {
  'directory.changed': { connectionId: string; changes: EntryChange[] };
  /** Comes before the `directory.changed` of the same plan. */
  'schema.changed': { connectionId: string };
  'history.changed': Record<string, never>;
}
