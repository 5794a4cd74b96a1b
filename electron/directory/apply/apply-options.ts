import type { ChangeRecord } from '../../../shared/model/modification';
import type { Profile } from '../../../shared/model/profile';
import type { Schema } from '../../../shared/schema/schema';
import type { Impact } from './impact';
import type { ChangePlan, PlanResult } from './plan';
import type { Reversal } from './reversal';

/** Takes down one sending of one plan, step by step. */
export interface PlanJournal {
  /** Says what is about to be sent. It is on disk after the next `flush`. */
  intend(step: number, record: ChangeRecord, reversal: Reversal): Promise<void> | undefined;
  applied(step: number, outcome: { revised?: Reversal; byReading: boolean }): void;
  failed(step: number): void;
  unknown(step: number): void;
  flush(options?: { durable?: boolean }): Promise<void>;
  /** Gives the id under which the plan is kept, unless it changed nothing. It does not throw. */
  end(result: PlanResult): Promise<string | undefined>;
}

export interface PlanRecorder {
  begin(profile: Profile, plan: ChangePlan, schema: Schema): Promise<PlanJournal>;
}

export interface ApplyOptions {
  /** Records the plan with its inverse. On the command line: `new History(storage)`. */
  history?: PlanRecorder;
  /** What `learnImpact` has just found, for a caller that has shown it. */
  impact?: Impact;
  /** Sends no more records; those under way are waited for. */
  signal?: AbortSignal;
  /** Go on after a record that is refused. A lost link or a full disk still stops the plan. */
  continueOnError?: boolean;
  /** Records that do not depend on each other may be reported in any order. */
  onApplied?(record: ChangeRecord, index: number): void;
}
