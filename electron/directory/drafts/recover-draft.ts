import type { EditedAttribute } from '../../../shared/ipc/drafts';
import { Attribute } from '../../../shared/model/attribute';
import type { Entry } from '../../../shared/model/entry';

/**
 * Puts the values that were edited back into `entry`, as they were read. What someone else has changed since then is so
 * found when the draft is saved, like any other conflict. Gives the attributes with their rows' new indexes.
 */
export function putBackAsRead(entry: Entry, attributes: EditedAttribute[]): EditedAttribute[] {
  return attributes.map((attribute) => {
    const { description, partial, rows } = attribute;
    const info = entry.schema.describe(description);
    const read = rows.flatMap(({ id, original }) => (original ? [{ id, original }] : [])).sort((a, b) => a.id - b.id);
    const originals = read.map(({ original }) => original);
    const present = partial ? entry.get(description) : undefined;
    const values = [...(present?.values ?? [])];
    const found = present?.indexesOf(originals) ?? [];
    const indexes = new Map(
      read.map(({ id, original }, at) => {
        const index = found[at] ?? -1;
        return [id, index < 0 ? values.push(original) - 1 : index];
      }),
    );
    if (values.length > 0) entry.put(new Attribute(description, info, values));
    else entry.delete(description);
    return { ...attribute, rows: rows.map((row) => ({ ...row, id: indexes.get(row.id) ?? row.id })) };
  });
}
