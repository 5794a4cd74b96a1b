import type { Entry } from '../../../shared/model/entry';
import { modification } from '../../../shared/model/modification';
import { tolerant } from '../../../shared/model/tolerant';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Session } from '../../connections/sessions/session';
import type { AttributeChange } from '../entries/attribute-change';
import type { Reversal } from './reversal';

export const isAccountPassword = ({ typeKey }: AttributeInfo): boolean => typeKey === 'userpassword';

/** The attributes that the server changes by itself because of these changes. */
export function marksResetBy({ dialect }: Session, changes: readonly AttributeChange[]): string[] {
  if (!changes.some(({ info }) => isAccountPassword(info))) return [];
  return dialect.passwords.resets.filter((name) => !changes.some(({ info }) => info.typeKey === name.toLowerCase()));
}

/** Putting the old password back clears the marks once more, so they follow in a request of their own. */
export function withMarksPutBack(reversal: Reversal, before: Entry | undefined, marks: readonly string[]): Reversal {
  const held = marks.flatMap((name) => before?.get(name) ?? []);
  if (!before || held.length === 0 || reversal.records.length === 0) return reversal;
  const modifications = held.map(({ description, values }) => modification('replace', description, values));
  return { ...reversal, records: [...reversal.records, tolerant(before.dn, modifications)] };
}
