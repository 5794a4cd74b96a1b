import { LarchError, resultFailure } from '../../shared/model/failure';
import type { Control } from '../../shared/model/modification';
import { ControlOid } from '../../shared/model/oids';
import { ResultCode } from '../../shared/model/result-codes';
import { plural } from '../../shared/model/wording';
import { asBuffer, Reader } from './ber';
import type { LdapResult } from './message';

export type Sentences = [what: string, advice: string];

const NETSCAPE_EXPIRED = '2.16.840.1.113730.3.4.4';
const NETSCAPE_EXPIRING = '2.16.840.1.113730.3.4.5';
const PolicyError = { expired: 0, locked: 1, changeAfterReset: 2 } as const;

export const ASK_PASSWORD_POLICY: Control = { oid: ControlOid.passwordPolicy, critical: false };

export const EXPIRED: Sentences = ['The password has expired.', 'Have an administrator reset it.'];
export const LOCKED: Sentences = [
  'The account is locked.',
  'Wait for the lock to end, or have an administrator unlock it.',
];

export interface PolicyReport {
  secondsLeft?: number;
  graceLogins?: number;
  error?: number;
}

/** draft-behera-ldap-password-policy section 6.2, and the older controls that 389 DS sends unasked. */
export function policyReport({ controls }: LdapResult): PolicyReport {
  const report: PolicyReport = {};
  for (const { oid, value } of controls) {
    if (oid === NETSCAPE_EXPIRED) report.error ??= PolicyError.expired;
    if (!value?.length) continue;
    if (oid === NETSCAPE_EXPIRING) report.secondsLeft ??= Number(asBuffer(value).toString()) || undefined;
    if (oid !== ControlOid.passwordPolicy) continue;
    const fields = new Reader(asBuffer(value)).enter();
    const warning = fields.peek() === 0xa0 ? fields.enter(0xa0) : undefined;
    if (warning?.peek() === 0x80) report.secondsLeft = warning.integer(0x80);
    if (warning?.peek() === 0x81) report.graceLogins = warning.integer(0x81);
    if (fields.peek() === 0x81) report.error = fields.integer(0x81);
  }
  return report;
}

function timeLeft(seconds: number): string {
  if (seconds >= 2 * 86_400) return plural(Math.floor(seconds / 86_400), 'day');
  return seconds >= 7200 ? plural(Math.floor(seconds / 3600), 'hour') : plural(Math.floor(seconds / 60), 'minute');
}

/** For a bind that succeeded. */
export function policyWarnings({ secondsLeft, graceLogins, error }: PolicyReport): string[] {
  if (graceLogins !== undefined)
    return [`The password has expired, with ${plural(graceLogins, 'grace login')} left. Change it now.`];
  if (error === PolicyError.changeAfterReset || error === PolicyError.expired)
    return ['The password must be changed before the server allows anything else.'];
  return secondsLeft === undefined ? [] : [`The password expires in ${timeLeft(secondsLeft)}.`];
}

function explain(result: LdapResult): Sentences | undefined {
  const { code } = result;
  if (code === ResultCode.strongerAuthRequired)
    return [
      'The server demands stronger authentication: it takes no password without TLS.',
      'Use ldaps:// or StartTLS.',
    ];
  if (code === ResultCode.invalidDNSyntax)
    return ['This server takes only a DN as the bind name.', 'Write it like uid=name,ou=people,dc=example,dc=com.'];
  const { error } = policyReport(result);
  if (error === PolicyError.expired) return EXPIRED;
  if (error === PolicyError.locked) return LOCKED;
  return undefined;
}

/** Throws a refusal, in sentences that say as much as the server did. */
export function expectBound<T extends LdapResult>(result: T): T {
  if (result.code === ResultCode.success) return result;
  const failure = resultFailure(result);
  const [message, advice] = explain(result) ?? [failure.message, failure.advice];
  throw new LarchError({ ...failure, message, advice });
}
