import { Entry } from '../../../shared/model/entry';
import { namingValues } from '../../../shared/model/naming';
import type { Session } from '../../connections/sessions/session';
import { readEntry } from '../entries/read-entry';

/**
 * An entry as it was read, under its new DN. Only the naming attributes that are not `edited` are read again, so that
 * saving still notices what others have changed since.
 */
export async function followEntry(
  session: Session,
  entry: Entry,
  dn: string,
  edited: readonly string[],
): Promise<Entry> {
  const { schema } = entry;
  const followed = entry.clone(dn);
  const editedKeys = new Set(edited.map((description) => schema.describe(description).key));
  const types = [...namingValues(entry.dn), ...namingValues(dn)]
    .map(({ type }) => type)
    .concat('entryDN', 'distinguishedName')
    .filter((type) => !editedKeys.has(schema.describe(type).key));
  // The draft must get its new DN even if the read fails: the old one may name another entry by now.
  const read = await readEntry(session, dn, types).catch(() => undefined);
  if (!read) return followed;
  const fresh = Entry.from(read, schema);
  for (const type of types) {
    const attribute = fresh.get(type);
    if (attribute) followed.put(attribute);
    else followed.delete(type);
  }
  return followed;
}
