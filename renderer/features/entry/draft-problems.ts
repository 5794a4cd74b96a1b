import { Attribute } from '../../../shared/model/attribute';
import { type Ava, formatRdn, tryParseDn } from '../../../shared/model/dn';
import { Entry } from '../../../shared/model/entry';
import { newProblems, type SchemaProblem } from '../../../shared/schema/validation';
import { countChanges, liveValues, valuesAsRead } from '../../directory/drafts/draft';
import type { Draft, DraftAttribute, DraftValue } from '../../directory/drafts/draft-shape';
import type { Loaded } from '../../directory/drafts/store';

/** Stands for the values of a large attribute that stay in main. */
const UNSEEN = new Uint8Array();

function entryOf({ view, schema, draft }: Loaded, valuesOf: (attribute: DraftAttribute) => Uint8Array[]): Entry {
  const entry = new Entry(view.dn, schema);
  for (const attribute of draft) {
    const unseen = attribute.total > valuesAsRead(attribute).length ? [UNSEEN] : [];
    entry.put(new Attribute(attribute.description, attribute.info, [...valuesOf(attribute), ...unseen]));
  }
  return entry;
}

const found = new WeakMap<Draft, SchemaProblem[]>();

export function problemsOf(loaded: Loaded): SchemaProblem[] {
  if (countChanges(loaded.draft) === 0) return [];
  const problems = found.get(loaded.draft) ?? newProblems(entryOf(loaded, valuesAsRead), entryOf(loaded, liveValues));
  found.set(loaded.draft, problems);
  return problems;
}

/** The entry's RDN once `row` has taken `value`, if the row names the entry. */
export function renamedBy(
  { view, schema }: Loaded,
  { info }: DraftAttribute,
  row: DraftValue,
  value: Uint8Array,
): string | undefined {
  const avas = tryParseDn(view.dn)?.[0]?.avas ?? [];
  const named = row.original && info.matchKey(row.original);
  const isRow = (ava: Ava): boolean => schema.describe(ava.type).key === info.key && info.matchKey(ava.value) === named;
  return avas.some(isRow) ? formatRdn(avas.map((ava) => (isRow(ava) ? { type: ava.type, value } : ava))) : undefined;
}
