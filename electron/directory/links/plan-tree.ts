import { childDn, lineage, splitDn } from '../../../shared/model/dn-path';
import type { Schema } from '../../../shared/schema/schema';

/** A name in the directory, followed through the records of a plan. */
export interface Place {
  rdn: string;
  parent?: Place;
  children: Map<string, Place>;
  /** The DN, before the plan, of the entry that is here. None if the plan has made it, or if nothing is here. */
  origin?: string;
  /** A record has taken an entry away from here. */
  wasVacated?: boolean;
}

/** The part of the directory that a plan names, as its records leave it one after another. It reads nothing. */
export class PlanTree {
  private readonly root: Place = { rdn: '', children: new Map(), origin: '' };

  constructor(private readonly schema: Schema) {}

  at(dn: string): Place {
    return lineage(dn).reduce((parent, name) => this.childOf(parent, splitDn(name).rdn), this.root);
  }

  dnOf({ rdn, parent }: Place): string {
    return parent ? childDn(rdn, this.dnOf(parent)) : '';
  }

  /** The place itself, and those below it that have been named. */
  subtree(top: Place): Place[] {
    const places = [top];
    for (const { children } of places) for (const child of children.values()) places.push(child);
    return places;
  }

  vacate(place: Place): void {
    for (const below of this.subtree(place)) Object.assign(below, { origin: undefined, wasVacated: true });
  }

  /** Gives the place that had the new name, which nothing is in. */
  move(place: Place, to: string): Place {
    const { parent: from, rdn: oldRdn } = place;
    const displaced = this.at(to);
    if (!from || !displaced.parent || this.subtree(place).includes(displaced)) return place;
    from.children.set(this.schema.dnKey(oldRdn), { rdn: oldRdn, parent: from, children: new Map(), wasVacated: true });
    Object.assign(place, { rdn: splitDn(to).rdn, parent: displaced.parent });
    displaced.parent.children.set(this.schema.dnKey(place.rdn), place);
    return displaced;
  }

  private childOf(parent: Place, rdn: string): Place {
    const key = this.schema.dnKey(rdn);
    const origin = parent.origin === undefined ? undefined : childDn(rdn, parent.origin);
    const child = parent.children.get(key) ?? {
      rdn,
      parent,
      children: new Map(),
      origin,
      wasVacated: parent.wasVacated,
    };
    parent.children.set(key, child);
    return child;
  }
}
