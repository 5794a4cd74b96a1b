import type { Entry, SerializedAttribute, SerializedEntry } from '../../../shared/model/entry';
import type { Filter } from '../../../shared/model/filter';
import type { ChangeRecord } from '../../../shared/model/modification';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import type { Server } from './server';

/** About the values by which one entry names another. */
export interface LinkDialect {
  /** The attributes of a record whose values the server takes only if the entries that they name exist. */
  checkedIn(record: ChangeRecord, schema: Schema): SerializedAttribute[];
  /** What the server shows on an entry that is linked to, and the attributes of the entries that link to it. */
  backLinks: Record<string, string[]>;
  /** The tops of the tree under which these entries may be linked to. */
  roots(server: Server, dns: readonly string[]): Promise<string[]>;
  /** Tells of each attribute whether the server mends it after a delete or a rename; undefined where it does not say. */
  upkeep(server: Server): Promise<(info: AttributeInfo) => boolean | undefined>;
  /** Whether `memberOf` goes wrong when a group moves with an entry above it. */
  losesMovedGroups(schema: Schema): boolean;
  /** Whether it may mend links only after it has answered. */
  mendsLate: boolean;
  /** Whether a value names an entry that has been deleted, by a name that cannot be written. */
  isDead?(dn: string): boolean;
  /** The entries that the server deletes and makes together with this one. */
  companionsOf?(entry: Entry): string[];
  /** A primary group does not list its members: the account names it. */
  primaryGroups: { attributes: string[]; filtersFor(account: SerializedEntry): Filter[] };
}
