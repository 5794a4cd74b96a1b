import { lineage } from '../../../shared/model/dn-path';
import { namesByDn, targetOf } from '../../../shared/model/links';
import { attributesOf } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Session } from '../../connections/sessions/session';
import { isConfigDn } from '../../dialects/settings';
import { keysOf } from './places';
import type { PlanStep } from './plan';

/** With more DN values than this, waiting is cheaper than looking at each. */
const MAX_REFERENCES = 100;

const MOST_IN_FLIGHT = 32;
/** slapd runs 8 requests of a connection at once, by default, and writes a line to its log for each that has to wait. */
const MOST_NEARBY = 8;
/** A server that answers this soon is kept busy by a few requests. */
const NEARBY_MS = 1;

/** What a step touches, as DN keys. */
export interface Footprint {
  own: string[];
  /** The entries that it needs: those above it, and those that its values name. */
  needs: string[];
  /** Nothing travels beside it. */
  alone: boolean;
  isDelete: boolean;
}

export function footprintOf(session: Session, schema: Schema, step: PlanStep): Footprint {
  const own = keysOf(step, schema);
  const references = attributesOf(step)
    .filter(({ description }) => namesByDn(schema.describe(description)))
    .flatMap(({ description, values }) => values.map((value) => targetOf(schema.describe(description), value)));
  const alone =
    references.length > MAX_REFERENCES ||
    !!step.passwordModify ||
    isConfigDn(step.dn) ||
    session.dialect.writes.changesSchema(step.dn, session.info);
  const needs = alone ? [] : [...own, ...references.map((dn) => schema.dnKey(dn))].flatMap(lineage);
  return { own, needs, alone, isDelete: step.type === 'delete' };
}

function dependsOn(step: Footprint, other: Footprint): boolean {
  return other.own.some((key) => step.needs.includes(key));
}

/** The steps that await their answer. A server may run them in any order, so none may depend on another. */
export class InFlight {
  private readonly running = new Map<Promise<void>, Footprint>();
  private last?: Footprint;
  private wake?: () => void;
  private quickestMs = Number.POSITIVE_INFINITY;

  /** How many steps are worth having under way, by how soon the server has answered. */
  get capacity(): number {
    return this.quickestMs < NEARBY_MS ? MOST_NEARBY : MOST_IN_FLIGHT;
  }

  noteAnswer(afterMs: number): void {
    this.quickestMs = Math.min(this.quickestMs, afterMs);
  }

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

  /** `work` must not reject. */
  add(footprint: Footprint, work: Promise<void>): void {
    this.last = footprint;
    const ended = work.then(() => {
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
    // A delete may free a name or a unique value that the next step takes.
    if (step.alone || this.last?.alone || this.last?.isDelete !== step.isDelete) return true;
    for (const other of this.running.values()) if (dependsOn(step, other) || dependsOn(other, step)) return true;
    return false;
  }
}
