import type { SerializedEntry } from '../../../shared/model/entry';
import type { Capabilities } from '../../../shared/model/server-info';
import type { AccountDialect } from './accounts';
import type { AttributeDialect } from './attributes';
import type { LinkDialect } from './links';
import type { ObstacleDialect } from './obstacles';
import type { PasswordDialect } from './passwords';
import type { ReadDialect } from './reads';
import type { RestoreDialect } from './restore';
import type { WriteDialect } from './writes';

/** All that Larch knows of one family of servers. A family starts from the standard dialect, and says what differs. */
export interface Dialect {
  /** Unique among the dialects. */
  vendor: string;
  recognises(rootDse: SerializedEntry): boolean;
  capabilities: Capabilities;
  attributes: AttributeDialect;
  reads: ReadDialect;
  writes: WriteDialect;
  links: LinkDialect;
  obstacles: ObstacleDialect;
  restore: RestoreDialect;
  accounts: AccountDialect;
  passwords: PasswordDialect;
}
