import type { ServerInfo } from '../../../shared/model/server-info';

/** A kind of entry that the New entry form offers. */
export interface Starter {
  title: string;
  /** It is offered only where the schema has all of these. */
  classes: string[];
  /** The attribute that names the entry. */
  naming: string;
  /** Shown in this order. The other required attributes follow. */
  fields: string[];
  /** Which servers it suits. Unless given, all but Active Directory. */
  suits?(server: ServerInfo): boolean;
  /** Filled in with the next free number. */
  freeNumber?: 'uidNumber' | 'gidNumber';
  /** Values for the fields that the user has not typed in, made from those that they have. */
  suggest?(typed: (attribute: string) => string, parent: string): Record<string, string>;
  /** Said under a field, by attribute. */
  notes?: Record<string, string>;
  /** For a field with few values that make sense: the text for each. */
  choices?: Record<string, Record<string, string>>;
}
