import type { PlanOutcome } from '../../../shared/ipc/plan';
import type { SerializedEntry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import { type ChangeRecord, type Control, modification } from '../../../shared/model/modification';

/** A change record, with what the engine needs beyond LDIF. A plain `ChangeRecord` is a step too. */
export type PlanStep = ChangeRecord & {
  /**
   * The entry as it was read when a modify or a delete was worked out. The step fails as a conflict if an attribute
   * that it changes has other values by now. An attribute missing here is taken to have had none.
   */
  base?: SerializedEntry;
  /** Sends the step as a Password Modify operation. Make one with `passwordStep`. */
  passwordModify?: { newPassword: Uint8Array; oldPassword?: Uint8Array };
  /** The add of which this is the rest. If that is refused, the entry may be someone else's, so this is not sent. */
  completes?: ChangeRecord;
  /** In an inverse: it takes back a record of its own, and does not belong to the add before it. */
  takesBackEdit?: boolean;
  /** It is sent only once all before it have been answered. */
  waits?: boolean;
};

/** Every write is one of these: built by a feature, shown to the user, and sent by `applyPlan` alone. */
export interface ChangePlan {
  /** Such as "Edit uid=c.okafor". */
  title: string;
  /**
   * In an order that works when they are sent one by one: parents are added first and deleted last, and each DN is
   * spelled as it will be when its turn comes. The engine finds out which may travel together.
   */
  records: PlanStep[];
  /** What the user should know before applying. */
  warnings?: string[];
  /** What undo will not bring back, beyond what the engine can tell. */
  undoLimits?: string[];
  /** Words a refusal better, given the controls that came with it. */
  explain?(failure: Failure, responseControls: readonly Control[]): Failure;
  /** Asked once every record is applied. Says so if the plan has not had its whole effect. */
  verify?(): Promise<Failure | undefined>;
  /** It sees to the entry's other passwords itself. */
  setsPassword?: boolean;
  /** A record that is refused does not stop the others. */
  goesOn?: boolean;
  /** After a refusal, the directory is as if the records had gone one by one, as `ldapmodify` sends them. */
  stopsExactly?: boolean;
  /** The first record that the server is known to refuse, and why the plan will not get through. */
  stopsAt?: { record: PlanStep; failure: Failure };
  /** The History item that this plan takes back; `partly` if conflicts keep some of it. */
  undoes?: { id: string; partly: boolean };
}

/** `unknown`: sent, never answered, and reading back did not settle it. */
export type StepState = 'applied' | 'failed' | 'unknown' | 'not-sent';

export interface PlanResult extends PlanOutcome {
  schemaChanged: boolean;
  /** A record failed, and the plan was not to go on after that. */
  stoppedAtError: boolean;
  /** How many of those not sent had been applied ahead of a refusal, and were taken back. */
  takenBack: number;
  /** One for each of the plan's records. */
  states: StepState[];
  /** Applied in this order, these restore the state before. They hold passwords where those could be read. */
  inverse: ChangeRecord[];
}

/** Has the server hash and store a password (RFC 3062). The review and History show it as a masked replace. */
export function passwordStep(dn: string, newPassword: Uint8Array, oldPassword?: Uint8Array): PlanStep {
  return {
    type: 'modify',
    dn,
    modifications: [modification('replace', 'userPassword', [newPassword])],
    passwordModify: { newPassword, oldPassword },
  };
}

export type StepOf<Type> = Extract<PlanStep, { type: Type }>;
