import type { PasswordOptions } from '../../../shared/ipc/accounts';
import type { Entry, SerializedEntry } from '../../../shared/model/entry';
import type { Failure } from '../../../shared/model/failure';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Server } from './server';

export type PasswordRoute = Pick<PasswordOptions, 'byServer' | 'refusal'>;

/** What an entry holds of its password beside the one that a bind checks. */
export interface OtherPasswords {
  attributes: string[];
  /** By attribute, the values that go with this password. */
  inStep(entry: SerializedEntry, password: string): Promise<Record<string, string[]>>;
  /** The attributes that hold it in a form that Larch cannot make. */
  staying(entry: SerializedEntry): string[];
}

export interface PasswordDialect {
  others: OtherPasswords;
  /** No server tells which hashes it can check. The strongest come first. */
  schemes: PasswordOptions['schemes'];
  /** How the server is given a password to hash by itself. */
  route(info: ServerInfo, usesTls: boolean): PasswordRoute;
  /** A password as that route takes it. */
  encode(password: string): Uint8Array;
  /** What becomes of a userPassword that is written unhashed; undefined where the server hashes it. */
  clearTextEffect?: string;
  /** Readies the password of a new entry for its add, and gives warnings. Absent where Larch must hash it. */
  takeWithAdd?(entry: Entry, route: PasswordRoute): string[];
  /** Whether an add by this account may bring a hash in userPassword, which binds then check. */
  takesHashes(server: Server): Promise<boolean>;
  /** Whether the server shows this attribute to nobody, and acts as if it were empty. */
  isWriteOnly?(info: AttributeInfo): boolean;
  /** The marks of an account, such as its lock, that a new password clears or sets anew. People may write them. */
  resets: string[];
  /** What else the server changes with a password, and nobody may write. */
  stamps: string[];
  /** An add can be refused for many reasons. True if this refusal is about its password. */
  isAboutPassword(failure: Failure): boolean;
  /** Reads the server's text of a refused password. */
  causeOf(diagnostic: string): PasswordCause | undefined;
}

export type PasswordCause = 'wrongOld' | 'short' | 'young' | 'used' | 'weak' | 'anyRule';
