import type { Failure, Words } from '../../../shared/model/failure';
import { resultFailure } from '../../../shared/model/failure';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Sentences } from '../../ldap/bind-outcome';
import { EXPIRED, LOCKED } from '../../ldap/bind-outcome';

/** A Windows error number, in hex, follows "data" in the text. */
const SUB_CODES: Record<string, Sentences> = {
  '525': ['There is no such account.', 'Check the name.'],
  '52e': ['The server refused the name or the password.', 'Check both and try again.'],
  '52f': ['A restriction on the account forbids this kind of logon.', 'Ask an administrator which one applies.'],
  '530': ['The account may not log on at this time of day.', 'Try within its logon hours.'],
  '531': ['The account may not log on from this computer.', 'Have an administrator change its workstations.'],
  '532': EXPIRED,
  '533': ['The account is disabled.', 'Have an administrator enable it.'],
  '568': ['The account is in too many groups to log on.', 'Have an administrator remove it from some.'],
  '701': ['The account has expired.', 'Have an administrator extend it.'],
  '773': [
    'The password must be changed before the account can bind.',
    'Change it at a Windows logon, or have an administrator reset it.',
  ],
  '775': LOCKED,
  '80090346': [
    'The server demands channel binding, which Larch cannot give for SASL.',
    'Use a simple bind over ldaps://.',
  ],
};

export function explainBind(
  { code, diagnostic = '' }: Failure,
  name: string,
): (Words & { blocked: boolean }) | undefined {
  const subCode = /\bdata ([0-9a-f]+)\b/i.exec(diagnostic)?.[1]?.toLowerCase();
  if (code !== ResultCode.invalidCredentials || subCode === undefined) return undefined;
  const blocked = !/^52[5e]$/.test(subCode);
  const [message, advice] = SUB_CODES[subCode] ?? [resultFailure({ code }).message, resultFailure({ code }).advice];
  if (blocked || /[@\\=]/.test(name)) return { message, advice, blocked };
  return {
    message,
    blocked,
    advice: `Active Directory wants the domain too: write ${name}@your.domain or DOMAIN\\${name}.`,
  };
}
