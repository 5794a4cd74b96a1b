import { toBytes, toExactText } from '../../shared/model/bytes';
import { parseDn } from '../../shared/model/dn';
import { rebaseDn } from '../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../shared/model/entry';
import { holdsDns } from '../../shared/model/matching';
import { namingValues } from '../../shared/model/naming';
import type { Schema } from '../../shared/schema/schema';

export interface SuffixChange {
  from: string;
  to: string;
}

const OPTIONAL_UID = /#'[01]*'B$/;

/** The top entry gets a new name, so it must hold the new naming value. The old one goes if the new takes its place. */
function renamed(entry: SerializedEntry, { from, to }: SuffixChange, schema: Schema): SerializedEntry {
  const [oldNames, newNames] = [namingValues(from), namingValues(to)];
  const result = Entry.from(entry, schema);
  for (const { type, value } of newNames) {
    const attribute = result.ensure(type);
    if (attribute.contains(value)) continue;
    for (const old of oldNames) if (result.get(old.type) === attribute) attribute.remove(old.value);
    attribute.add(value);
  }
  return result.serialize();
}

/** Moves entries, and the DNs among their values, from one suffix to another. */
export function suffixReplacer(change: SuffixChange, schema: Schema): (entry: SerializedEntry) => SerializedEntry {
  const { from, to } = change;
  for (const dn of [from, to]) parseDn(dn);
  const moved = (dn: string): string => (schema.names.isWithin(dn, from) ? rebaseDn(dn, from, to) : dn);
  const movedValue = (value: Uint8Array): Uint8Array => {
    const text = toExactText(value);
    if (!text) return value;
    const dn = text.replace(OPTIONAL_UID, '');
    return toBytes(moved(dn) + text.slice(dn.length));
  };
  return (entry) => {
    const attributes = entry.attributes.map((attribute) => {
      return holdsDns(schema.describe(attribute.description))
        ? { ...attribute, values: attribute.values.map(movedValue) }
        : attribute;
    });
    const result = { dn: moved(entry.dn), attributes };
    return schema.names.same(entry.dn, from) ? renamed(result, change, schema) : result;
  };
}
