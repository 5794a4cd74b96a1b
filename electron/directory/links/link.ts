import type { Schema } from '../../../shared/schema/schema';

/** One value by which one entry names another. */
export interface Link {
  holder: string;
  description: string;
  value: Uint8Array;
  /** The attribute holds few other values or none, so a plan may leave it empty. */
  mayEmpty?: boolean;
}

export interface Holding<T extends Link> {
  holder: string;
  description: string;
  links: T[];
}

/** Gathers the links that stand in the same attribute of the same entry. */
export function byHolding<T extends Link>(links: Iterable<T>, schema: Schema): Holding<T>[] {
  const holdings = new Map<string, Holding<T>>();
  for (const link of links) {
    const { holder, description } = link;
    const key = `${schema.describe(description).key} ${schema.dnKey(holder)}`;
    if (!holdings.get(key)?.links.push(link)) holdings.set(key, { holder, description, links: [link] });
  }
  return [...holdings.values()];
}
