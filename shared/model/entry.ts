import type { Schema } from '../schema/schema';
import { Attribute } from './attribute';
import { toText } from './bytes';
import { inPositionOrder, withPosition } from './ordered-values';

export interface SerializedAttribute {
  /** Type and options, such as `title;lang-fr`. */
  description: string;
  values: Uint8Array[];
}

/** An entry as it travels: on the wire, in files and over IPC. */
export interface SerializedEntry {
  dn: string;
  attributes: SerializedAttribute[];
}

/** Finds by spelling alone, in any case. Use `Entry` where aliases and OIDs matter. */
export function valuesOf(entry: Pick<SerializedEntry, 'attributes'>, description: string): Uint8Array[] {
  const wanted = description.toLowerCase();
  return entry.attributes.flatMap((attribute) =>
    attribute.description.toLowerCase() === wanted ? attribute.values : [],
  );
}

export function textsOf(entry: Pick<SerializedEntry, 'attributes'>, description: string): string[] {
  return valuesOf(entry, description).map(toText);
}

/** An entry read through a schema: `CN`, `commonName` and `2.5.4.3` are one attribute. */
export class Entry {
  private readonly byKey = new Map<string, Attribute>();

  constructor(
    readonly dn: string,
    readonly schema: Schema,
  ) {}

  static from({ dn, attributes }: SerializedEntry, schema: Schema): Entry {
    const gathered = new Map<string, { description: string; lists: Uint8Array[][] }>();
    for (const { description, values } of attributes) {
      const { key } = schema.describe(description);
      const known = gathered.get(key);
      if (known) known.lists.push(values);
      else gathered.set(key, { description, lists: [values] });
    }
    const entry = new Entry(dn, schema);
    for (const { description, lists } of gathered.values()) {
      const info = schema.describe(description);
      const values = lists.length === 1 ? (lists[0] as Uint8Array[]) : lists.flat();
      entry.put(new Attribute(description, info, info.ordering === 'values' ? inPositionOrder(values) : values));
    }
    return entry;
  }

  /** In the order they were read or added. */
  get attributes(): Attribute[] {
    return [...this.byKey.values()];
  }

  get(description: string): Attribute | undefined {
    return this.byKey.get(this.schema.describe(description).key);
  }

  /** The attribute, added without values if the entry lacks it. */
  ensure(description: string): Attribute {
    return this.get(description) ?? this.put(new Attribute(description, this.schema.describe(description)));
  }

  /** Gives the attribute these values, in place of any that it had. */
  set(description: string, values: readonly Uint8Array[]): Attribute {
    return this.put(new Attribute(description, this.schema.describe(description), values));
  }

  put(attribute: Attribute): Attribute {
    this.byKey.set(attribute.info.key, attribute);
    return attribute;
  }

  delete(description: string): boolean {
    return this.byKey.delete(this.schema.describe(description).key);
  }

  clone(dn: string = this.dn): Entry {
    const copy = new Entry(dn, this.schema);
    for (const attribute of this.byKey.values()) copy.put(attribute.clone());
    return copy;
  }

  serialize(): SerializedEntry {
    const attributes = this.attributes
      .filter((attribute) => attribute.size > 0)
      .map(({ description, info, values }) => ({
        description,
        values: info.ordering === 'values' ? values.map(withPosition) : [...values],
      }));
    return { dn: this.dn, attributes };
  }
}
