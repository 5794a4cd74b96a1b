import { toBytes, toExactText } from '../../shared/model/bytes';
import { parseDn, tryParseDn } from '../../shared/model/dn';
import { rebaseDn } from '../../shared/model/dn-path';
import { Entry, type SerializedEntry } from '../../shared/model/entry';
import { type LinkKind, namesByDn, targetOf, withTarget } from '../../shared/model/links';
import { namingValues } from '../../shared/model/naming';
import type { AttributeInfo } from '../../shared/schema/attribute-info';
import type { Schema } from '../../shared/schema/schema';
import { embedsDns, textMover } from '../directory/links/embedded-dns';

export interface SuffixChange {
  from: string;
  to: string;
}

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

/** The schema of a file does not know every server's attributes, so such a value is judged by its form. */
function linkIn(info: AttributeInfo, text: string): LinkKind | undefined {
  if (namesByDn(info)) return info.link;
  if (info.type) return undefined;
  return /^[BS]:\d+:/.test(text) ? 'dnAfterData' : 'dn';
}

/**
 * Moves entries from one suffix to another, with the DNs among their values and inside URLs and rules.
 * The names of the attributes that still hold the old suffix are added to `left`.
 */
export function suffixReplacer(
  change: SuffixChange,
  schema: Schema,
  left?: Set<string>,
): (entry: SerializedEntry) => SerializedEntry {
  const { from, to } = change;
  for (const dn of [from, to]) parseDn(dn);
  const inText = textMover(from, to);
  const moved = (dn: string): string => (schema.names.isWithin(dn, from) ? rebaseDn(dn, from, to) : dn);
  const movedValue = (info: AttributeInfo, value: Uint8Array): Uint8Array => {
    const text = toExactText(value);
    if (!text?.includes('=') && !text?.includes('%')) return value;
    const isRule = embedsDns(info, text);
    const link = isRule ? undefined : linkIn(info, text);
    const target = link && targetOf({ link }, value);
    if (target && (info.type || tryParseDn(target)) && schema.names.isWithin(target, from))
      return withTarget({ link }, value, moved(target));
    if (!inText.mentions(text)) return value;
    const rewritten = isRule ? inText.move(text) : undefined;
    if (rewritten === undefined) left?.add(info.name);
    return rewritten === undefined ? value : toBytes(rewritten);
  };
  return (entry) => {
    const attributes = entry.attributes.map(({ description, values }) => {
      const info = schema.describe(description);
      return { description, values: info.secret ? values : values.map((value) => movedValue(info, value)) };
    });
    const result = { dn: moved(entry.dn), attributes };
    return schema.names.same(entry.dn, from) ? renamed(result, change, schema) : result;
  };
}

export function oldSuffixNotes(left: ReadonlySet<string>): string[] {
  return left.size > 0 ? [`The old suffix still stands in values of: ${[...left].join(', ')}.`] : [];
}
