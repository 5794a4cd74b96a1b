import type { Failure } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Dialect } from '../../dialects/interface/dialect';
import type { PasswordCause } from '../../dialects/interface/passwords';
import { policyReport } from '../../ldap/bind-outcome';

type Sentences = [what: string, advice: string];

const WEAK: Sentences = [
  'The password policy finds this password too weak.',
  'Choose a longer one, with more kinds of characters.',
];
const SHORT: Sentences = ['The password is too short for the password policy.', 'Choose a longer one.'];
const YOUNG: Sentences = [
  'The password was changed too recently to be changed again.',
  'Wait, or have an administrator reset it.',
];
const USED: Sentences = ['This password has been used before.', 'Choose a new one.'];
const NEEDS_OLD: Sentences = [
  'The password policy demands the current password too.',
  'Enter it, and let the server do the hashing.',
];
const WRONG_OLD: Sentences = ['The current password is wrong.', 'Enter it again.'];
const HASHED: Sentences = [
  'The password policy cannot judge a hashed password, so it refuses it.',
  'Let the server do the hashing.',
];

/** draft-behera-ldap-password-policy section 6.2. */
const BY_POLICY_ERROR: Record<number, Sentences> = {
  3: ['The password policy does not let users change this password.', 'Have an administrator reset it.'],
  4: NEEDS_OLD,
  5: WEAK,
  6: SHORT,
  7: YOUNG,
  8: USED,
  9: ['The password is too long for the password policy.', 'Choose a shorter one.'],
};

/** Not every server sends that control. */
const BY_CAUSE: Record<PasswordCause, Sentences> = {
  wrongOld: WRONG_OLD,
  short: SHORT,
  young: YOUNG,
  used: USED,
  weak: WEAK,
  anyRule: [
    "The password does not meet the domain's rules on length, complexity, history or minimum age.",
    'Choose another.',
  ],
};

export function explainPasswordRefusal(
  { passwords }: Dialect,
  failure: Failure,
  controls: readonly Control[],
  hashed: boolean,
): Failure {
  const { code, diagnostic = '' } = failure;
  if (code === undefined) return failure;
  const { error = -1 } = policyReport({ code, diagnostic, matchedDn: '', referrals: [], controls: [...controls] });
  const cause = passwords.causeOf(diagnostic);
  const sentences =
    BY_POLICY_ERROR[error] ??
    (cause && BY_CAUSE[cause]) ??
    (code === ResultCode.invalidCredentials ? WRONG_OLD : undefined);
  const [message, advice] = (hashed && sentences === WEAK ? HASHED : sentences) ?? [failure.message, failure.advice];
  return { ...failure, message, advice };
}
