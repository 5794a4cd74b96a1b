import type { SerializedAttribute } from '../../../shared/model/entry';
import { countEntries } from '../../../shared/model/wording';
import { holdsPasswordHash, schemeOf } from '../../../shared/values/password-scheme';
import type { Quirks } from '../../connections/quirks';
import type { ChangePlan, PlanStep } from '../apply/plan';

function written(step: PlanStep): SerializedAttribute[] {
  if (step.type === 'add') return step.attributes;
  if (step.type !== 'modify' || step.passwordModify) return [];
  return step.modifications.filter(({ operation }) => operation !== 'delete').map(({ attribute }) => attribute);
}

/** Passwords are masked in a review, so it has to say in words when one would be stored as it was typed. */
export function clearTextWarnings({ passwords }: Quirks, { records }: ChangePlan): string[] {
  if (passwords === 'hashedOnWrite') return [];
  const isClear = ({ description, values }: SerializedAttribute): boolean =>
    holdsPasswordHash(description) && values.some((value) => !schemeOf(value));
  const count = records.filter((step) => written(step).some(isClear)).length;
  if (count === 0) return [];
  const effect =
    passwords === 'unicodePwd'
      ? 'Active Directory usually keeps userPassword as readable text, and does not use it for logons.'
      : 'Unless the server is set up to hash it, it is stored as clear text.';
  return [
    `This writes a password that is not hashed, in ${countEntries(count)}. ${effect} The Password button sets one safely.`,
  ];
}
