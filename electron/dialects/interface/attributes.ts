import type { SerializedAttribute, SerializedEntry } from '../../../shared/model/entry';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Role } from '../../../shared/schema/role';

/** What the family's schema does not tell of its attributes. */
export interface AttributeDialect {
  /** Single values cannot be added or deleted unless the schema gives the attribute an EQUALITY rule. */
  needsEqualityRule: boolean;
  /** Every DN compares without regard to case, whatever rule the schema gives its naming attributes. */
  namesIgnoreCase?: boolean;
  roles: Partial<Record<Role, string[]>>;
  /** Marked in the family's own schema, and named here for the dumps that are read on another server. */
  operational: string[];
  personal: string[];
  /** X-ORDERED lists that the server cannot take whole, because it will not part with their values. */
  changedByPosition?: string[];
  /** They identify an entry whatever it is called. */
  identifiers: string[];
  /** Whether, in this entry of a dump, an attribute is the server's own although other servers let people set it. */
  isOwnIn?(info: AttributeInfo, entry: readonly SerializedAttribute[]): boolean;
  /** Whether an add may give these values, although the attribute is the server's from then on. */
  isGivenWithAdd?(info: AttributeInfo, values: Uint8Array[], entry: SerializedEntry): boolean;
}
