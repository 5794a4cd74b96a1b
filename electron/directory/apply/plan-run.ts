import { setTimeout as delay } from 'node:timers/promises';
import { mapPipelined } from '../../../shared/model/batches';
import { cancelledError, type Failure, toFailure } from '../../../shared/model/failure';
import type { ChangeRecord } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import type { LdapConnection } from '../../ldap/connection';
import { isStructural } from '../links/trace-links';
import { serverOf } from '../search/server-view';
import type { ApplyOptions, PlanJournal } from './apply-options';
import { capacityFor } from './capacity';
import { claimsOf } from './claims';
import { despiteRefusal } from './despite-refusal';
import type { Impact } from './impact';
import { footprintOf, InFlight } from './in-flight';
import { LinkWatch } from './link-watch';
import { NotBack } from './not-back';
import { canBeTakenBack, takeBack } from './overshoot';
import type { ChangePlan, PlanResult, PlanStep, StepState } from './plan';
import { prepare } from './prepare';
import type { Prepared } from './prepared';
import { NOT_APPLIED, readBack } from './read-back';
import { restorable } from './restorable';
import { inverseSteps, type Reversal } from './reversal';
import { sendStep } from './send';
import { stagesOf, waitsForLinks } from './stages';

/** A plan that is to stop at an error sends this many records one by one, so that a small one stops exactly. */
const CAUTIOUS_START = 50;
const MAX_ATTEMPTS = 4;
/** For the server to finish what it received before the link dropped. */
const SETTLING_MS = 300;
/** Refusals that may be due to a neighbour in flight, such as one that frees a unique value. */
const CROWDED: (number | undefined)[] = [ResultCode.constraintViolation, ResultCode.busy];

/** Refusals of a tolerant modify whose work the server has done meanwhile. */
const OVERTAKEN: (number | undefined)[] = [ResultCode.noSuchAttribute, ResultCode.attributeOrValueExists];

const WITHOUT_ITS_ADD: Failure = { kind: 'input', message: 'The entry was not added, so its links were not sent.' };
const NOT_BACK: Failure = {
  kind: 'input',
  message: 'This concerns an entry that did not come back, so it was not sent.',
};
const WITHOUT_ITS_START: Failure = { kind: 'input', message: 'The change that this belongs to was refused.' };

interface Unanswered {
  index: number;
  prepared: Prepared;
  failure: Failure;
  timedOut: boolean;
}

/** One sending of one plan: stage by stage it reads, records the inverses, and writes. */
export class PlanRun {
  private readonly states: StepState[];
  private readonly failures = new Map<number, Failure>();
  private readonly refused = new Set<ChangeRecord>();
  private readonly reversals: Reversal[] = [];
  private readonly unanswered: Unanswered[] = [];
  private readonly inFlight = new InFlight();
  private readonly startedAt = Date.now();
  private readonly links: LinkWatch;
  private readonly notBack?: NotBack;
  /** By index: what is sent of a record that also names an entry which is not back. */
  private readonly narrowed = new Map<number, PlanStep>();
  private preparedEarly: Prepared[] = [];
  private readonly changedAnyway: number[] = [];
  private capacity?: number;
  private takenBack = 0;
  private confirmedByReading = 0;
  private schemaChanged = false;
  private failed = false;

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
    private readonly plan: ChangePlan,
    private readonly options: ApplyOptions & { impact: Impact },
    private readonly journal?: PlanJournal,
  ) {
    this.states = plan.records.map(() => 'not-sent');
    this.links = new LinkWatch(session, schema, options.impact);
    if (plan.goesOn) this.notBack = new NotBack(schema);
  }

  async run(): Promise<PlanResult> {
    const { records } = this.plan;
    const stages = [...stagesOf(records, this.schema, waitsForLinks(records, this.options.impact))];
    for (const [position, stage] of stages.entries()) {
      if (this.halted) break;
      await this.runStage(stage, stages[position + 1] ?? []).catch((error) => {
        if (toFailure(error).kind !== 'cancelled' || !this.halted)
          this.fail(stage[0] as number, toFailure(error), true);
      });
    }
    await Promise.all(this.inFlight.current());
    if (this.unanswered.length > 0) await this.settleUnanswered();
    // If that fails, what stays applied is reported as such.
    else if (this.stopsExactly) await this.takeBackOvershoot().catch(() => undefined);
    return this.result();
  }

  /** How many records go one by one at the start. */
  private get singly(): number {
    return this.options.continueOnError ? 0 : CAUTIOUS_START;
  }

  private get halted(): boolean {
    return this.failed || !!this.options.signal?.aborted;
  }

  private get stopsExactly(): boolean {
    return !!this.plan.stopsExactly && !this.options.continueOnError;
  }

  private step(index: number): PlanStep {
    return this.narrowed.get(index) ?? (this.plan.records[index] as PlanStep);
  }

  private async prepare(index: number): Promise<Prepared> {
    if (this.halted) throw cancelledError();
    const { standing, steps } = this.options.impact;
    const around = { standing, links: this.links.linksTo(index), namesFuture: steps.get(index)?.namesFuture };
    const prepared = await prepare(this.session, this.schema, this.step(index), around);
    await this.journal?.intend(index, this.step(index), prepared.reversal);
    return prepared;
  }

  private onlyAdds(stage: number[]): boolean {
    return stage.every((index) => this.step(index).type === 'add');
  }

  /** Adds need nothing read, so they are prepared while the server works on the stage before them. */
  private async runStage(stage: number[], next: number[]): Promise<void> {
    if (!this.onlyAdds(stage)) await Promise.all(this.inFlight.current());
    this.capacity ??= await capacityFor(this.session, this.plan.records.length - this.singly);
    await this.links.look(
      stage,
      stage.filter((index) => this.step(index).type === 'delete'),
    );
    const early = this.preparedEarly;
    this.preparedEarly = [];
    const prepared = [...early, ...(await mapPipelined(stage.slice(early.length), (index) => this.prepare(index)))];
    const toPrepare = this.onlyAdds(next) ? next : [];
    // An add destroys nothing, so its record need not outlast a power cut.
    await this.journal?.flush({ durable: !this.onlyAdds(stage) });
    for (const [position, index] of stage.entries()) {
      const [step, ready] = [this.step(index), prepared[position] as Prepared];
      const footprint = footprintOf(this.session, this.schema, step, {
        holders: this.links.linksTo(index).map(({ holder }) => holder),
        claims: claimsOf(this.schema, step, ready.transitions ?? [], this.inFlight.repeatable),
      });
      const waits = index < this.singly || (this.stopsExactly && !canBeTakenBack(this.session, step, ready));
      await this.inFlight.makeRoom(footprint, waits || step.waits ? 1 : this.capacity);
      if (this.halted) break;
      const isShifted = position > 0 && isConfigDn(this.step(index).dn);
      this.inFlight.add(
        footprint,
        this.write(index, isShifted ? undefined : prepared[position], this.inFlight.current()).then(
          () => this.states[index] === 'applied',
        ),
      );
      // If this fails, the rest is left to its own stage, which meets the same fault and reports it.
      if (position < toPrepare.length && position === this.preparedEarly.length)
        await this.prepare(toPrepare[position] as number).then(
          (one) => this.preparedEarly.push(one),
          () => undefined,
        );
    }
    if (stage.some((index) => this.links.linksTo(index).length > 0)) await this.settleLinks(stage, prepared);
  }

  private async settleLinks(stage: number[], prepared: Prepared[]): Promise<void> {
    await Promise.all(this.inFlight.current());
    const applied = stage.flatMap((index, position) => {
      const [step, reversal, { deleted }] = [this.step(index), this.reversals[index], prepared[position] as Prepared];
      return reversal && this.states[index] === 'applied' ? { index, step, reversal, deleted } : [];
    });
    for (const { index, revised } of await this.links.settle(applied, this.options.signal)) {
      this.reversals[index] = revised;
      this.journal?.applied(index, { revised, byReading: false });
    }
  }

  private async prepareAgain(index: number): Promise<Prepared> {
    const prepared = await this.prepare(index);
    await this.journal?.flush({ durable: true });
    return prepared;
  }

  /** Only a request that the server has refused is ever sent again. */
  private async write(index: number, ready: Prepared | undefined, neighbours: Promise<void>[]): Promise<void> {
    const whole = this.step(index);
    const step = this.notBack ? this.notBack.restOf(whole) : whole;
    if (!step) return this.fail(index, NOT_BACK);
    if (step !== whole) this.narrowed.set(index, step);
    if (step.completes && this.refused.has(step.completes))
      return this.fail(index, step.completes.type === 'add' ? WITHOUT_ITS_ADD : WITHOUT_ITS_START);
    let prepared = step === whole ? ready : undefined;
    let link: LdapConnection | undefined;
    const onLink = (connection: LdapConnection): void => {
      link = connection;
    };
    try {
      prepared ??= await this.prepareAgain(index);
      for (let attempt = 1; ; attempt++) {
        if (prepared.conflict) return this.fail(index, prepared.conflict);
        if (prepared.instead === null) return await this.succeed(index, prepared);
        const bypassed =
          step.controls && (await this.session.dialect.restore.bypassedRefusal?.(serverOf(this.session), step));
        if (bypassed) return this.fail(index, bypassed);
        const refusal = await sendStep(this.session, this.plan, prepared.instead ?? step, {
          assertion: prepared.assertion,
          onLink,
        });
        if (!refusal) return await this.succeed(index, prepared);
        if (attempt === MAX_ATTEMPTS || this.halted) return await this.refuse(index, prepared, refusal);
        if (
          (prepared.assertion && refusal.code === ResultCode.assertionFailed) ||
          (prepared.instead && OVERTAKEN.includes(refusal.code))
        )
          prepared = await this.prepareAgain(index);
        else if (prepared.assertion && refusal.code === ResultCode.unavailableCriticalExtension)
          prepared = { ...(await this.prepareAgain(index)), assertion: undefined };
        else if (neighbours.length > 0 && CROWDED.includes(refusal.code)) await Promise.all(neighbours.splice(0));
        else return await this.refuse(index, prepared, refusal);
      }
    } catch (error) {
      const failure = toFailure(error);
      if (failure.kind === 'outcome-unknown' && prepared) {
        this.failed = true;
        this.unanswered.push({ index, prepared, failure, timedOut: !!link?.isOpen });
      } else if (failure.kind !== 'cancelled' || !this.halted) this.fail(index, failure);
    }
  }

  private async succeed(index: number, { reversal, revise }: Prepared, byReading = false): Promise<void> {
    const step = this.step(index);
    // If the entry cannot be read now, the foreseen inverse is the best there is.
    const revised = revise && (await revise().catch(() => undefined));
    this.states[index] = 'applied';
    this.notBack?.note(step, true);
    if (isStructural(step)) this.links.noteCause();
    this.reversals[index] = revised ?? reversal;
    this.journal?.applied(index, { revised, byReading });
    if (this.session.dialect.writes.changesSchema(step.dn, this.session.info)) {
      this.schemaChanged = true;
      this.session.forgetSchema();
    }
    this.options.onApplied?.(step, index);
  }

  private async refuse(index: number, prepared: Prepared, refusal: Failure): Promise<void> {
    this.failed ||= !this.options.continueOnError;
    const step = prepared.instead ?? this.step(index);
    const when = { refusal, sentAt: this.startedAt };
    const aftermath = await despiteRefusal(this.session, step, prepared, when).catch(() => undefined);
    if (!aftermath) return this.fail(index, refusal);
    this.states[index] = 'failed';
    this.failures.set(index, aftermath.failure);
    this.changedAnyway.push(index);
    this.reversals[index] = aftermath.reversal;
    this.journal?.applied(index, { revised: aftermath.reversal, byReading: false });
  }

  private async takeBackOvershoot(): Promise<void> {
    const [first, ...later] = [...this.failures.keys()].sort((a, b) => a - b);
    if (first === undefined || this.failures.get(first)?.kind !== 'result') return;
    for (const index of later.filter((one) => !this.changedAnyway.includes(one))) {
      this.failures.delete(index);
      this.states[index] = 'not-sent';
    }
    const applied = this.reversals.flatMap((reversal, index) =>
      index > first && this.states[index] === 'applied' ? { index, reversal } : [],
    );
    for await (const index of takeBack(this.session, this.plan, applied)) {
      this.states[index] = 'not-sent';
      this.reversals[index] = { records: [] };
      this.journal?.failed(index);
      this.takenBack++;
    }
  }

  private fail(index: number, failure: Failure, isFatal = false): void {
    this.states[index] = 'failed';
    this.failures.set(index, failure);
    this.refused.add(this.step(index));
    this.notBack?.note(this.step(index), false);
    this.journal?.failed(index);
    const isOwnFault = failure.kind === 'result' || failure.kind === 'input';
    if (isFatal || !isOwnFault || !this.options.continueOnError) this.failed = true;
  }

  private async settleUnanswered(): Promise<void> {
    await delay(SETTLING_MS);
    await Promise.all(
      this.unanswered.map(async ({ index, prepared, failure, timedOut }) => {
        const found = await readBack(this.session, this.step(index), prepared, this.startedAt).catch(() => undefined);
        if (found) {
          this.confirmedByReading++;
          return this.succeed(index, prepared, true);
        }
        // After a time-out the server may still be at work on it.
        if (found === false && !timedOut) return this.fail(index, NOT_APPLIED);
        this.states[index] = 'unknown';
        this.journal?.unknown(index);
        // If it was not applied, its inverse does no harm. That of an add might delete another's entry.
        if (this.step(index).type !== 'add') this.reversals[index] = prepared.reversal;
        this.failures.set(index, failure);
      }),
    );
  }

  private result(): PlanResult {
    const { states, confirmedByReading, schemaChanged } = this;
    const inverse = this.reversals.toReversed().flatMap((reversal) => (reversal ? inverseSteps(reversal) : []));
    const count = (wanted: StepState): number => states.filter((state) => state === wanted).length;
    return {
      applied: count('applied'),
      notSent: count('not-sent'),
      failures: [...this.failures]
        .sort(([a], [b]) => a - b)
        .map(([index, failure]) => ({ index, dn: this.step(index).dn, failure })),
      confirmedByReading,
      changedAnyway: this.changedAnyway.length > 0 ? this.changedAnyway : undefined,
      takenBack: this.takenBack,
      schemaChanged,
      stoppedAtError: this.failed && !this.options.continueOnError,
      states,
      inverse: restorable(inverse, this.schema, this.session.dialect),
    };
  }
}
