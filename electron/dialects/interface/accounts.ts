import type { AccountAction, AccountStatus } from '../../../shared/ipc/accounts';
import type { Entry, SerializedEntry } from '../../../shared/model/entry';
import type { Failure, Words } from '../../../shared/model/failure';
import type { Filter } from '../../../shared/model/filter';
import type { ChangeRecord, ModificationItem } from '../../../shared/model/modification';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { Server } from './server';
import type { Add } from './writes';

export interface AccountChange {
  modifications: ModificationItem[];
  warnings?: (string | false | undefined)[];
  undoLimits?: string[];
}

/** One thing that keeps an account from logging on. */
export interface Bar {
  kind: 'disabled' | 'locked' | 'expired';
  /** A sentence, unless this is the server's usual way. */
  cause?: string;
  /** Takes it away. Absent where no change to the account can, and `advice` then says what does. */
  lift?: ModificationItem[];
  advice?: string;
  warning?: string | false;
  undoLimits?: string[];
}

export interface AccountState {
  facts: Omit<AccountStatus, 'disabled' | 'locked'>;
  bars: Bar[];
  changes: Record<Exclude<AccountAction, 'enable' | 'unlock'>, AccountChange>;
  /** Puts back what setting a password takes away. */
  afterPassword?: AccountChange;
}

/** How one kind of server keeps the state of accounts. */
export interface AccountModel {
  /** Most of these are returned only when asked for by name. */
  attributes: string[];
  read(entry: SerializedEntry, server: Server): Promise<AccountState | undefined> | AccountState | undefined;
}

/** An add of an import, and why the server will refuse it. */
export interface Objection {
  record: Add;
  code: number;
  message: string;
}

export interface AccountDialect {
  /** None where the server keeps no state for accounts. */
  model(info: ServerInfo): AccountModel | undefined;
  /** The states that other systems keep in an account's entry. */
  otherModels: AccountModel[];
  /** Makes an entry that is about to be added a disabled account. False if that cannot be done. */
  disableNew(entry: Entry, info: ServerInfo): boolean;
  /** Those of an entry's attributes that `actor`, who is bound, may not write. None where the server does not tell. */
  unwritable(server: Server, dn: string, attributes: string[], actor?: string): Promise<string[]>;
  /** Finds the accounts that are locked by an operational attribute, which a plain read leaves out. */
  hiddenLock(info: ServerInfo): Filter | undefined;
  /** The entry that a bind name stands for, where that is no DN. */
  findByBindName(server: Server, bindName: string): Promise<string | undefined>;
  /** The name that an account keeps wherever it is moved, and that no other may have. */
  lastingName?(entry: SerializedEntry): string | undefined;
  /** What the user should know before these entries are imported. */
  importNotes(adds: readonly Add[]): string[];
  /** The adds among these records that the server will refuse because a name is taken. */
  takenNames(server: Server, records: readonly ChangeRecord[], signal?: AbortSignal): Promise<Objection[]>;
  /** Reads the server's text of a refused bind. `blocked`: the account's state is the cause, not the password. */
  explainBind?(failure: Failure, bindName: string): (Words & { blocked: boolean }) | undefined;
}
