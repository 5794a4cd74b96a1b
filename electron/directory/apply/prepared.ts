import type { Entry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import type { Standing } from '../../dialects/interface/restore';
import type { Link } from '../links/link';
import type { PlanStep } from './plan';
import type { Reversal, Transition } from './reversal';

/** A step whose entry has been read. */
export interface Prepared {
  reversal: Reversal;
  /** Why it must not be sent. */
  conflict?: Failure;
  /** Holds only while the entry is as it was read. */
  assertion?: Control;
  /** Of a modify: each attribute as it was, and as it should become. */
  transitions?: Transition[];
  /** Reads what the server made of the step, where that cannot be foreseen. */
  revise?(): Promise<Reversal>;
  /** What is sent in place of the step; null if nothing is left to do. */
  instead?: PlanStep | null;
  /** Of a delete: the entry as it was. */
  deleted?: Entry;
}

/** What a step's inverse depends on, beyond its own entry. */
export interface Circumstances {
  standing: Standing;
  /** To the entries that it deletes. */
  links: readonly Link[];
  namesFuture?: boolean;
}
