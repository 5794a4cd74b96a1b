import type { Ava } from '../../../shared/model/dn';
import type { Entry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import type { Filter } from '../../../shared/model/filter';
import type { ChangeRecord, Control, ModificationItem, RecordOf } from '../../../shared/model/modification';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';

export type Add = RecordOf<'add'>;

/** The values that name an entry, by what a rename does with them. */
export type NamingValues = Record<'optional' | 'kept' | 'dropped', Ava[]>;

export interface WriteDialect {
  /** Whether values are stored in the form and order in which they are sent. */
  storesAsSent(dn: string): boolean;
  /** Whether the server acts on a change to this attribute only if all its values come in one `replace`. */
  needsReplace?(dn: string, info: AttributeInfo): boolean;
  /** The filter of an assertion control that is to hold for this entry. */
  assertionFor(dn: string, filter: Filter): Filter;
  /** Whether a write to this entry can change the schema. */
  changesSchema(dn: string, info: ServerInfo): boolean;
  /** What a rename can do with the old naming values, given what the schema allows. */
  oldNames(bySchema: NamingValues): NamingValues;
  /** For an attribute that does not take an earlier value again: what to write instead, if anything. */
  writeBack(info: AttributeInfo): ((earlier: string) => string | undefined) | undefined;
  /** Whether a value of this attribute is still found by a delete after the entry that it names has moved. */
  findsMovedLink(info: AttributeInfo): boolean;
  /** Where a record's controls choose which part of a value it writes. */
  view?: {
    /** Those controls. A read of what the record changes needs them too. */
    of(record: ChangeRecord): Control[];
    /** A modify that was worked out from such a read, as it must be sent. */
    keep<Step extends RecordOf<'modify'>>(original: ChangeRecord, derived: Step): Step;
  };
  /** Whether a new entry gets this attribute unasked. */
  fillsIn(info: AttributeInfo): boolean;
  /** Whether an entry can get this class unasked. */
  addsClass(name: string): boolean;
  /** What the user should know of an edit, beyond what the schema says. */
  editWarnings?(entry: Entry, modifications: ModificationItem[]): string[];
  /** Takes out of copies what no second entry of the same server may have. Gives a warning for each kind. */
  dropUniqueValues(copies: readonly Entry[]): string[];
  /** Why the server cannot take back this record, or the change of this one attribute. */
  whyLasting(record: ChangeRecord, attribute?: AttributeInfo): string | undefined;
  /** Says more than the result code does, where the record or the server's text tells the cause. */
  explainRefusal(record: ChangeRecord, failure: Failure): Failure;
}
