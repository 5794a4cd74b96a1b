import { lineage } from '../../../shared/model/dn-path';
import { namesByDn, targetOf } from '../../../shared/model/links';
import { attributesOf } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import type { Claims } from './claims';
import { keysOf } from './places';
import type { PlanStep } from './plan';

/** With more DN values than this, waiting is cheaper than looking at each. */
const MAX_REFERENCES = 100;

/** What a step touches, as DN keys. */
export interface Footprint {
  own: string[];
  /** The entries that it needs: those above it, and those that its values name. */
  needs: string[];
  /** Nothing travels beside it. */
  alone: boolean;
  type: PlanStep['type'];
  claims: Claims;
}

/** `holders` are the entries that link to it, which the server may change with it. */
export function footprintOf(
  session: Session,
  schema: Schema,
  step: PlanStep,
  { holders, claims }: { holders: readonly string[]; claims: Claims },
): Footprint {
  const own = [...keysOf(step, schema), ...holders.map((dn) => schema.dnKey(dn))];
  const references = attributesOf(step)
    .filter(({ description }) => namesByDn(schema.describe(description)))
    .flatMap(({ description, values }) => values.map((value) => targetOf(schema.describe(description), value)));
  const alone =
    references.length + holders.length > MAX_REFERENCES ||
    // A rename takes and frees names, and the server may follow it up anywhere.
    step.type === 'moddn' ||
    !!step.passwordModify ||
    isConfigDn(step.dn) ||
    session.dialect.writes.changesSchema(step.dn, session.info);
  const needs = alone ? [] : [...own, ...references.map((dn) => schema.dnKey(dn))].flatMap(lineage);
  return { own, needs, alone, type: step.type, claims };
}

function dependsOn(step: Footprint, other: Footprint): boolean {
  return other.own.some((key) => step.needs.includes(key));
}

/** The steps that await their answer. A server may run them in any order, so none may depend on another. */
export class InFlight {
  private readonly running = new Map<Promise<void>, Footprint>();
  private last?: Footprint;
  private wake?: () => void;
  private readonly claimed = new Map<string, Footprint>();
  /** The kinds of values of which the server has taken a repeat. */
  readonly repeatable = new Set<string>();
  /** Of the step that waits: the kinds of which it repeats a value, each with the step that brought the value. */
  private repeats = new Map<string, Footprint>();
  private readonly applied = new WeakSet<Footprint>();

  /** Waits until fewer than `limit` steps are under way, and none that this one could overtake to its harm. */
  async makeRoom(footprint: Footprint, limit: number): Promise<void> {
    // A full window is refilled half at a time, so that many requests share a system call.
    const most = this.running.size >= limit ? limit >> 1 : limit - 1;
    while (this.running.size > most || this.blocks(footprint)) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  /** `work` tells whether the step was applied, and must not reject. */
  add(footprint: Footprint, work: Promise<boolean>): void {
    this.last = footprint;
    const { repeats } = this;
    this.repeats = new Map();
    for (const key of footprint.claims.keys()) this.claimed.set(key, footprint);
    const ended = work.then((isApplied) => {
      if (isApplied) this.applied.add(footprint);
      for (const [kind, first] of repeats) if (isApplied && this.applied.has(first)) this.repeatable.add(kind);
      for (const key of footprint.claims.keys()) this.claimed.delete(key);
      this.running.delete(ended);
      this.wake?.();
    });
    this.running.set(ended, footprint);
  }

  /** Those under way now. */
  current(): Promise<void>[] {
    return [...this.running.keys()];
  }

  private blocks(step: Footprint): boolean {
    if (this.running.size === 0) return false;
    // A delete may free what the next step takes, and an add may have the server make what the next one changes.
    if (step.alone || this.last?.alone || this.last?.type !== step.type) return true;
    for (const other of this.running.values()) if (dependsOn(step, other) || dependsOn(other, step)) return true;
    return this.meetsClaim(step);
  }

  private meetsClaim({ claims }: Footprint): boolean {
    let meets = false;
    for (const [key, kind] of claims) {
      const first = this.claimed.get(key);
      if (!first || (kind && this.repeatable.has(kind))) continue;
      if (kind && first.claims.get(key) === kind) this.repeats.set(kind, first);
      meets = true;
    }
    return meets;
  }
}
