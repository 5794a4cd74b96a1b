import type { Starter } from './starter';

/** How filters are written for a server. */
export interface FilterStyle {
  /** The matching rule that follows a link through any number of entries. */
  chainRule?: string;
  /** What stands between the seconds of a time and its `Z`. */
  timeFraction?: string;
}

/** What a dialect tells the window. */
export interface Capabilities {
  /** For people to read. Absent where the server is not recognised. */
  product?: string;
  starters: Starter[];
  filters: FilterStyle;
  /** An entry can be protected from accidental deletion. */
  protectsFromDeletion?: boolean;
  /** The `{n}` of an X-ORDERED sibling is part of its name, and no entry moves because another does. */
  positionsAreNames?: boolean;
  /** By naming attribute, in lower case: the position before which siblings stay where they are. */
  firstMovable?: Record<string, number>;
}

/** What the root DSE says (RFC 4512 section 5.1), and what follows from it. */
export interface ServerInfo extends Capabilities {
  /** Names the dialect. Only `electron/dialects` reads it. */
  // biome-ignore lint/plugin: declared here, and not read
  vendor: string;
  /** The tops of the tree. The empty DN can be one. */
  bases: string[];
  /** Where a search starts unless the user says otherwise. */
  defaultBase: string;
  schemaDn?: string;
  controls: string[];
  extensions: string[];
  saslMechanisms: string[];
}
