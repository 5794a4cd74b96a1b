import type { SerializedAttribute, SerializedEntry } from '../../../shared/model/entry';
import type { Filter } from '../../../shared/model/filter';
import type { ChangeRecord } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';

/** About the values by which one entry names another. */
export interface LinkDialect {
  /** The attributes of a record whose values the server takes only if the entries that they name exist. */
  checkedIn(record: ChangeRecord, schema: Schema): SerializedAttribute[];
  /** What the server shows on an entry that is linked to, and the attributes of the entries that link to it. */
  backLinks: Record<string, string[]>;
  /** A primary group does not list its members: the account names it. */
  primaryGroups: { attributes: string[]; filtersFor(account: SerializedEntry): Filter[] };
}
