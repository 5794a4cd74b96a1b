import type { DnMatcher } from '../../../shared/model/dn-matcher';
import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { lineage, parentDn, splitDn } from '../../../shared/model/dn-path';
import type { Schema } from '../../../shared/schema/schema';
import { unpack } from '../../directory/entries/packed-entry';
import type { SearchQuery } from '../../directory/search/run-search';
import { type SuffixChange, suffixReplacer } from '../replace-suffix';
import { Side } from './side';

const areNested = (a: string, b: string, names: DnMatcher): boolean => names.isWithin(a, b) || names.isWithin(b, a);

/** A snapshot of a whole directory can be held against any part of it. */
export function narrowTo(file: Side, { base, scope }: Pick<SearchQuery, 'base' | 'scope'>, schema: Schema): void {
  const top = schema.dnKey(base);
  const isInside = (key: string): boolean => top === '' || lineage(key).includes(top);
  const inScope = {
    base: (key: string) => key === top,
    one: (key: string) => parentDn(key) === top,
    sub: isInside,
    children: (key: string) => key !== top && isInside(key),
  }[scope];
  if (![...file.entries.keys()].some(isInside)) return;
  const { size } = file.entries;
  for (const key of file.entries.keys()) if (!inScope(key)) file.entries.delete(key);
  if (file.entries.size < size) file.notes.push(`Of the file, only the part at ${base} was compared.`);
  file.base = base;
}

/** For ou=people under two suffixes, the suffixes: values that name ou=groups must be moved too. */
function widened(change: SuffixChange, names: DnMatcher): SuffixChange {
  const [from, to] = [splitDn(change.from), splitDn(change.to)];
  const widens = names.same(from.rdn, to.rdn) && !areNested(from.parent, to.parent, names);
  return widens ? widened({ from: from.parent, to: to.parent }, names) : change;
}

/** How `after` must move to lie over `before`, if the two are the same tree under different names. */
export function suffixChange(before: Side, after: Side, names = WITHOUT_SCHEMA): SuffixChange | undefined {
  const [to, from] = [before.base, after.base];
  if (to === undefined || from === undefined || names.same(from, to)) return undefined;
  if ((before.isFile || after.isFile) && areNested(from, to, names)) return undefined;
  // Two files with one entry each say nothing of trees: one entry went and another came.
  if (before.isFile && after.isFile && before.entries.size + after.entries.size === 2) return undefined;
  return widened({ from, to }, names);
}

export async function moved(
  side: Side,
  change: SuffixChange,
  schema: Schema,
  pause: () => Promise<void> | undefined,
): Promise<Side> {
  const result = new Side(side.isFile, schema);
  const move = suffixReplacer(change, schema);
  for (const [key, entry] of side.entries) {
    result.add(move(unpack(entry)));
    side.entries.delete(key);
    await pause();
  }
  return result;
}
