import type { SerializedEntry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import type { ChangeRecord, Control } from '../../../shared/model/modification';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { Schema } from '../../../shared/schema/schema';
import type { SearchQuery } from '../../ldap/search';

export type Query = Omit<SearchQuery, 'scope'> & Partial<Pick<SearchQuery, 'scope'>>;

/** What a dialect may ask of the server that it speaks for. It changes nothing. */
export interface Server {
  readonly info: ServerInfo;
  schema(): Promise<Schema>;
  /** The DN that the connection acts as, where the server has told it. */
  identity(): string | undefined;
  /** The innermost top of the tree that holds the entry. */
  contextOf(dn: string): string;
  read(dn: string, attributes: readonly string[], controls?: Control[]): Promise<SerializedEntry | undefined>;
  /** By default of a subtree. `failure` says why the entries may not be all. */
  search(query: Query, signal?: AbortSignal): Promise<{ entries: SerializedEntry[]; failure?: Failure }>;
  /**
   * Sends a write with the no-op control, which a server either obeys or refuses. Gives its answer. Of an add only the
   * content is tried. No other write may give its entry a type of attribute that it lacks: that can damage slapd's data.
   */
  rehearse(record: ChangeRecord): Promise<Failure | undefined>;
}
