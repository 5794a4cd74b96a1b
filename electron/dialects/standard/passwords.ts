import { toBytes } from '../../../shared/model/bytes';
import { ExtensionOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import { PASSWORD_SCHEMES } from '../../../shared/values/password-scheme';
import type { PasswordCause, PasswordDialect } from '../interface/passwords';
import { otherPasswords } from './other-passwords';

const CAUSES: [RegExp, PasswordCause][] = [
  [/verify old password|old password.*(not match|incorrect|invalid)|invalid old ?passw/i, 'wrongOld'],
  [/too short|must be at least \d+ characters/i, 'short'],
  [/too young|minimum age/i, 'young'],
  [/already used|in history/i, 'used'],
  [/complexity|invalid password syntax/i, 'weak'],
];

export const BCRYPT = { scheme: 'CRYPT', needs: 'a system library that knows bcrypt' } as const;

export const standardPasswords: PasswordDialect = {
  others: otherPasswords,
  schemes: PASSWORD_SCHEMES.map((scheme) => ({ scheme, needs: scheme === 'SSHA' ? undefined : 'support' })),
  route: ({ extensions }) => ({
    byServer: extensions.includes(ExtensionOid.passwordModify) ? 'passwordModify' : undefined,
  }),
  takesHashes: async () => true,
  encode: toBytes,
  clearTextEffect: 'Unless the server is set up to hash it, it is stored as clear text.',
  resets: ['pwdAccountLockedTime', 'pwdReset'],
  stamps: ['pwdChangedTime', 'pwdHistory'],
  isAboutPassword: ({ code, diagnostic = '' }) =>
    code === ResultCode.constraintViolation && /password/i.test(diagnostic),
  causeOf: (diagnostic) => CAUSES.find(([pattern]) => pattern.test(diagnostic))?.[1],
};
