import type { SerializedAttribute } from '../../../shared/model/entry';
import { distinctEntries } from '../../../shared/model/entry-counts';
import { writtenBy } from '../../../shared/model/modification';
import { countEntries } from '../../../shared/model/wording';
import { holdsPasswordHash, schemeOf } from '../../../shared/values/password-scheme';
import type { Dialect } from '../../dialects/interface/dialect';
import type { ChangePlan } from '../apply/plan';

/** Passwords are masked in a review, so it has to say in words when one would be stored as it was typed. */
export function clearTextWarnings({ passwords }: Dialect, { records }: ChangePlan): string[] {
  const effect = passwords.clearTextEffect;
  if (!effect) return [];
  const isClear = ({ description, values }: SerializedAttribute): boolean =>
    holdsPasswordHash(description) && values.some((value) => !schemeOf(value));
  const count = distinctEntries(records.filter((step) => !step.passwordModify && writtenBy(step).some(isClear)));
  if (count === 0) return [];
  return [
    `This writes a password that is not hashed, in ${countEntries(count)}. ${effect} The Password button sets one safely.`,
  ];
}
