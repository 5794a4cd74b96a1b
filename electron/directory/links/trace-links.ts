import { namesByDn, targetOf, withTarget } from '../../../shared/model/links';
import { type ChangeRecord, deletesTree, resultingDn, writtenBy } from '../../../shared/model/modification';
import { isSetByPeople } from '../../../shared/schema/role';
import type { Schema } from '../../../shared/schema/schema';
import { madeBy } from '../../dialects/any-family';
import { isConfigDn } from '../../dialects/settings';
import type { Link } from './link';
import { type Place, PlanTree } from './plan-tree';

/** A link that may stand just before a record, in the names of that moment. */
export interface TracedLink extends Link {
  /** An earlier record may have changed it, so only a read can tell whether it stands. */
  isDoubtful: boolean;
  /** `holder` is the name after the record, which may move it. */
  holderBefore: string;
}

/** What one record has to do with links. */
export interface StepLinks {
  /** To the entries that it deletes or moves. */
  incoming: TracedLink[];
  /** It moves an entry that holds a link which an earlier record may have set the server to mend. */
  movesHolder?: boolean;
  /** It writes a link to a name that an earlier record has vacated. */
  namesVacated?: boolean;
  /** It writes a link to an entry that a later record makes. Undoing that record may drop the link. */
  namesFuture?: boolean;
}

interface Edge {
  holder: Place;
  description: string;
  value: Uint8Array;
  /** The DN that the value holds, as it was read or written. */
  named: string;
  /** The record that wrote it. */
  step?: number;
  mayEmpty?: boolean;
}

export const isStructural = (record: ChangeRecord): boolean =>
  (record.type === 'delete' || record.type === 'moddn') && !isConfigDn(record.dn);

/** By index of the record: the DNs, before the plan, of the entries that `named` picks from it. */
export function originsOf(
  records: readonly ChangeRecord[],
  schema: Schema,
  named: (record: ChangeRecord) => string[],
): Map<number, string[]> {
  const tree = new PlanTree(schema);
  const origins = new Map<number, string[]>();
  for (const [index, record] of records.entries()) {
    const found = named(record).flatMap((dn) => tree.at(dn).origin ?? []);
    if (found.length > 0) origins.set(index, found);
    const made = madeBy(record);
    if (made !== undefined) tree.at(made).origin = undefined;
    else if (record.type === 'delete' && isStructural(record)) tree.vacate(tree.at(record.dn));
    else if (isStructural(record)) tree.move(tree.at(record.dn), resultingDn(record));
  }
  return origins;
}

class Tracer {
  readonly steps = new Map<number, StepLinks>();
  private readonly tree: PlanTree;
  private readonly incoming = new Map<Place, Edge[]>();
  private readonly holders = new Set<Place>();
  /** Holders that a record has written to, and targets that one has moved or deleted. */
  private readonly disturbed = new Set<Place>();

  constructor(
    private readonly schema: Schema,
    links: readonly Link[],
  ) {
    this.tree = new PlanTree(schema);
    for (const { holder, ...link } of links) this.link(this.tree.at(holder), link);
  }

  follow(index: number, record: ChangeRecord, companions: readonly string[]): void {
    const made = madeBy(record);
    const place = this.tree.at(made ?? record.dn);
    if (made !== undefined) this.noteArrival(place);
    if (record.type === 'delete') this.delete(index, record, [place, ...companions.map((dn) => this.tree.at(dn))]);
    else if (record.type === 'moddn') this.move(index, place, resultingDn(record));
    else this.write(index, place, record);
  }

  private note(index: number, facts: Partial<StepLinks>): void {
    this.steps.set(index, { incoming: [], ...this.steps.get(index), ...facts });
  }

  private noteArrival(place: Place): void {
    for (const { step } of this.incoming.get(place) ?? [])
      if (step !== undefined) this.note(step, { namesFuture: true });
  }

  private link(
    holder: Place,
    { description, value, mayEmpty }: Omit<Link, 'holder'>,
    step?: number,
  ): Place | undefined {
    const info = this.schema.describe(description);
    if (!namesByDn(info) || !isSetByPeople(info)) return undefined;
    const named = targetOf(info, value);
    const target = this.tree.at(named);
    const edge = { holder, description, value, named, step, mayEmpty };
    if (!this.incoming.get(target)?.push(edge)) this.incoming.set(target, [edge]);
    this.holders.add(holder);
    return target;
  }

  private write(index: number, holder: Place, record: ChangeRecord): void {
    this.disturbed.add(holder);
    for (const { description, values } of writtenBy(record)) {
      if (!this.schema.describe(description).link) continue;
      for (const value of values)
        if (this.link(holder, { description, value }, index)?.wasVacated) this.note(index, { namesVacated: true });
    }
  }

  /** Each value is given with the name that its target has now, and its holder with the name that it will have. */
  private pending(places: readonly Place[]): (() => TracedLink)[] {
    return places.flatMap((target) => {
      const edges = this.incoming.get(target) ?? [];
      const dn = edges.length > 0 ? this.tree.dnOf(target) : '';
      return edges.map(({ holder, description, value, named, step, mayEmpty }) => {
        const isMoved = this.disturbed.has(target);
        const isDoubtful = isMoved || step !== undefined || this.disturbed.has(holder);
        const now =
          isMoved && !this.schema.names.same(named, dn)
            ? withTarget(this.schema.describe(description), value, dn)
            : value;
        const holderBefore = this.tree.dnOf(holder);
        return () => ({ holder: this.tree.dnOf(holder), holderBefore, description, value: now, isDoubtful, mayEmpty });
      });
    });
  }

  private delete(index: number, record: ChangeRecord, tops: Place[]): void {
    // Otherwise the entries below have gone already, each with its own links.
    const places = deletesTree(record) ? tops.flatMap((top) => this.tree.subtree(top)) : tops;
    const incoming = this.pending(places).map((traced) => traced());
    if (incoming.length > 0) this.note(index, { incoming });
    for (const top of tops) this.tree.vacate(top);
    for (const place of places) this.disturbed.add(place);
  }

  private move(index: number, top: Place, to: string): void {
    const places = this.tree.subtree(top);
    const pending = this.pending(places);
    const displaced = this.tree.move(top, to);
    const movesHolder = places.some((place) => this.holders.has(place));
    if (pending.length > 0 || movesHolder)
      this.note(index, { incoming: pending.map((traced) => traced()), movesHolder });
    for (const place of places) this.disturbed.add(place);
    // What named the new place, or one below it, now names what has moved there.
    for (const empty of displaced === top ? [] : this.tree.subtree(displaced)) {
      const [edges, arrived] = [this.incoming.get(empty), this.tree.at(this.tree.dnOf(empty))];
      this.noteArrival(empty);
      this.disturbed.add(arrived);
      if (edges) this.incoming.set(arrived, [...(this.incoming.get(arrived) ?? []), ...edges]);
    }
  }
}

/**
 * Follows links through a plan, from `links`, which stand before it. `companionsOf` gives the entries that the server
 * deletes along with a record's own.
 */
export function traceLinks(
  records: readonly ChangeRecord[],
  schema: Schema,
  links: readonly Link[],
  companionsOf: (index: number) => string[],
): Map<number, StepLinks> {
  const tracer = new Tracer(schema, links);
  for (const [index, record] of records.entries())
    if (!isConfigDn(record.dn)) tracer.follow(index, record, companionsOf(index));
  return tracer.steps;
}
