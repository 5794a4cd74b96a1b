import type { Entry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import type { ChangeRecord } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import type { Server } from './server';
import type { Add } from './writes';

/** What the bound account can do about deleted entries. */
export interface Standing {
  /** It can bring an entry back with the identifiers that it had. */
  keepsIdentity: boolean;
  /** No attribute is hidden from it. */
  readsAll: boolean;
  /** The server keeps a deleted entry whole, its password too. */
  keepsWhole?: boolean;
}

/**
 * How a deleted entry comes back. History holds it as an add, with what the dialect needs among its attributes and
 * controls, followed by tolerant modifies.
 */
export interface RestoreDialect {
  /** To read of an entry before its delete, beside its content. */
  attributes: string[];
  /** `dn` is an entry that is there now: one to delete, or the parent of one to bring back. */
  standing(server: Server, dn: string): Promise<Standing>;
  /** What History keeps. `content` adds the part of `entry` that people set. */
  inverseOfDelete(server: Server, content: Add, entry: Entry, standing: Standing): Promise<[Add, ...ChangeRecord[]]>;
  /** What of these entries that will not bring back. */
  losses(entries: readonly Entry[], standing: Standing): string[];
  /** What the server may do to these entries when it takes them for new ones. */
  tracesOfReturning?(server: Server, entries: readonly Entry[]): Promise<string[]>;
  /** What of these entries stays changed after they have joined a group and left it again. */
  tracesOfJoining?(server: Server, members: readonly Entry[]): Promise<string[]>;
  /** Whether the server can still make the same entry of this add. */
  isStillPossible(server: Server, add: Add, standing: Standing): Promise<boolean>;
  /** Whether the add is to make the same entry, and not one that is new to the server. */
  keepsIdentity(add: ChangeRecord): boolean;
  /** The records to send for such an add. What must wait until the entries around it are back is `later`. */
  steps(add: Add, schema: Schema): { first: ChangeRecord; later: ChangeRecord[] };
  /** What the user should know before these entries are brought back. */
  notes(adds: readonly Add[]): string[];
  /** The DN of the entry that this record brings back, if it is no add. */
  revives?(record: ChangeRecord): string | undefined;
  /** Whether the very entry that such a record brings back is there, and not another of its name. */
  isRevived?(server: Server, record: ChangeRecord): Promise<boolean>;
  /** The refusal that a record would meet, were it not let past the server's checks in order to keep an identity. */
  bypassedRefusal?(server: Server, record: ChangeRecord): Promise<Failure | undefined>;
}
