import type { SerializedEntry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { SearchQuery } from '../../ldap/search';

export type Query = Omit<SearchQuery, 'scope'> & Partial<Pick<SearchQuery, 'scope'>>;

/** What a dialect may ask of the server that it speaks for. It never writes. */
export interface Server {
  readonly info: ServerInfo;
  /** The innermost top of the tree that holds the entry. */
  contextOf(dn: string): string;
  read(dn: string, attributes: readonly string[]): Promise<SerializedEntry | undefined>;
  /** By default of a subtree. `failure` says why the entries may not be all. */
  search(query: Query, signal?: AbortSignal): Promise<{ entries: SerializedEntry[]; failure?: Failure }>;
}
