import type { SerializedEntry } from '../../../shared/model/entry';
import type { Control } from '../../../shared/model/modification';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { Assertion } from '../../ldap/compare';
import type { LdapConnection } from '../../ldap/connection';

export interface ReadDialect {
  /** Tops of the tree beside the naming contexts. Each is shown to whoever can read it. */
  extraRoots(rootDse: SerializedEntry): string[];
  /** The tops under which people and groups are found. */
  dataRoots(info: ServerInfo): string[];
  /** The controls that make a read give what is stored where it is written, and nothing that is worked out. */
  storedOnly(info: ServerInfo): Control[];
  /** A filter takes an attribute that one may not read for absent, so nothing tells hidden from empty. */
  takesHiddenForAbsent?: boolean;
  /** Whom the connection acts as; undefined if the server will not say. */
  identity(connection: LdapConnection, info: ServerInfo, signal?: AbortSignal): Promise<string | undefined>;
  /** Whether the entry holds the value. */
  compare(connection: LdapConnection, asked: Assertion, controls: Control[]): Promise<boolean>;
}
