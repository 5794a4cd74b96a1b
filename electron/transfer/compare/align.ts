import { isWithin, parentDn, sameDn, splitDn } from '../../../shared/model/dn-path';
import type { Schema } from '../../../shared/schema/schema';
import { unpack } from '../../directory/entries/packed-entry';
import type { SearchQuery } from '../../directory/search/run-search';
import { type SuffixChange, suffixReplacer } from '../replace-suffix';
import { Side } from './side';

const areNested = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

/** A snapshot of a whole directory can be held against any part of it. */
export function narrowTo(file: Side, { base, scope }: Pick<SearchQuery, 'base' | 'scope'>, schema: Schema): void {
  const top = schema.dnKey(base);
  const inScope = {
    base: (key: string) => key === top,
    one: (key: string) => parentDn(key) === top,
    sub: (key: string) => isWithin(key, top),
    children: (key: string) => key !== top && isWithin(key, top),
  }[scope];
  if (![...file.entries.keys()].some((key) => isWithin(key, top))) return;
  const { size } = file.entries;
  for (const key of file.entries.keys()) if (!inScope(key)) file.entries.delete(key);
  if (file.entries.size < size) file.notes.push(`Of the file, only the part at ${base} was compared.`);
  file.base = base;
}

/** For ou=people under two suffixes, the suffixes: values that name ou=groups must be moved too. */
function widened(change: SuffixChange): SuffixChange {
  const [from, to] = [splitDn(change.from), splitDn(change.to)];
  const widens = sameDn(from.rdn, to.rdn) && !areNested(from.parent, to.parent);
  return widens ? widened({ from: from.parent, to: to.parent }) : change;
}

/** How `after` must move to lie over `before`, if the two are the same tree under different names. */
export function suffixChange(before: Side, after: Side): SuffixChange | undefined {
  const [to, from] = [before.base, after.base];
  if (to === undefined || from === undefined || sameDn(from, to)) return undefined;
  if ((before.isFile || after.isFile) && areNested(from, to)) return undefined;
  // Two files with one entry each say nothing of trees: one entry went and another came.
  if (before.isFile && after.isFile && before.entries.size + after.entries.size === 2) return undefined;
  return widened({ from, to });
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
