import type { AccountAction, AccountStatus } from '../../../shared/ipc/accounts';
import { toBytes } from '../../../shared/model/bytes';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import { parseGeneralizedTime } from '../../../shared/values/generalized-time';
import type { Session } from '../../connections/sessions/session';

export interface AccountChange {
  modifications: ModificationItem[];
  warnings?: (string | false | undefined)[];
  undoLimits?: string[];
}

export interface Account {
  status: AccountStatus;
  changes: Record<AccountAction, AccountChange>;
  /** Puts back what setting a password takes away. */
  afterPassword?: AccountChange;
}

/** How one kind of server keeps the state of accounts. */
export interface AccountModel {
  /** Most of these are returned only when asked for by name. */
  attributes: string[];
  read(entry: SerializedEntry, session: Session): Promise<Account | undefined> | Account | undefined;
}

export function firstText(entry: SerializedEntry | undefined, name: string): string | undefined {
  return entry && textsOf(entry, name)[0];
}

export function numberOf(entry: SerializedEntry | undefined, name: string): number | undefined {
  const number = Number(firstText(entry, name));
  return Number.isFinite(number) ? number : undefined;
}

export function timeOf(entry: SerializedEntry, name: string): number | undefined {
  return parseGeneralizedTime(firstText(entry, name) ?? '')?.date.getTime();
}

export function isTrue(entry: SerializedEntry | undefined, name: string): boolean {
  return firstText(entry, name)?.toUpperCase() === 'TRUE';
}

export function setTo(name: string, ...texts: string[]): ModificationItem {
  return modification('replace', name, texts.map(toBytes));
}
