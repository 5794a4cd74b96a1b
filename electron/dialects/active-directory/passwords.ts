import { toBytes, toText } from '../../../shared/model/bytes';
import type { Entry } from '../../../shared/model/entry';
import { inputError, LarchError } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import { AccountControl, hasFlag, parseFlags, withFlag } from '../../../shared/values/ad-flags';
import { encodeUnicodePwd } from '../../../shared/values/unicode-pwd';
import type { PasswordDialect, PasswordRoute } from '../interface/passwords';
import { standardPasswords } from '../standard/passwords';

const NEEDS_TLS = inputError('Active Directory takes a password only over TLS.', 'Connect with ldaps:// or StartTLS.');

/** In the add itself, so that a refused password leaves no half-made account. */
function takeWithAdd(entry: Entry, { refusal }: PasswordRoute): string[] {
  const [password] = entry.get('unicodePwd')?.values ?? [];
  const control = parseFlags(entry.get('userAccountControl')?.values.map(toText)[0] ?? '') ?? 0;
  if (password) {
    if (refusal) throw new LarchError(refusal);
    // Text never holds a NUL, and the encoded form always does.
    if (!password.includes(0)) entry.set('unicodePwd', [encodeUnicodePwd(toText(password))]);
  } else if (hasFlag(control, AccountControl.normalAccount) && !hasFlag(control, AccountControl.disabled)) {
    entry.set('userAccountControl', [toBytes(String(withFlag(control, AccountControl.disabled, true)))]);
    return ['It has no password, so the account starts disabled.'];
  }
  return [];
}

/** A refusal's text starts with a Windows error number. */
const BREAKS_A_RULE = /^0000052D/i;
const WRONG_PASSWORD = /^00000056/;

export const adPasswords: PasswordDialect = {
  others: { ...standardPasswords.others, inStep: async () => ({}) },
  schemes: [],
  route: (_, usesTls) => ({ byServer: 'unicodePwd', refusal: usesTls ? undefined : NEEDS_TLS.failure }),
  takesHashes: async () => false,
  encode: encodeUnicodePwd,
  clearTextEffect: 'Active Directory usually keeps userPassword as readable text, and does not use it for logons.',
  takeWithAdd,
  resets: [],
  stamps: [],
  isWriteOnly: ({ typeKey }) => typeKey === 'unicodepwd',
  isAboutPassword: (failure) =>
    standardPasswords.isAboutPassword(failure) ||
    (failure.code === ResultCode.constraintViolation && BREAKS_A_RULE.test(failure.diagnostic ?? '')),
  causeOf(diagnostic) {
    if (WRONG_PASSWORD.test(diagnostic)) return 'wrongOld';
    return standardPasswords.causeOf(diagnostic) ?? (BREAKS_A_RULE.test(diagnostic) ? 'anyRule' : undefined);
  },
};
