import type { ServerCertificate } from '../../../shared/model/link';
import { formatInZone } from '../../../shared/values/time-zone';
import type { Fact } from '../../ui/text/Facts';

const DAY: Intl.DateTimeFormatOptions = { dateStyle: 'medium' };
const day = (time: string): string => (Number.isNaN(Date.parse(time)) ? time : formatInZone(new Date(time), DAY));

export function certificateFacts({
  subject,
  names,
  issuer,
  validFrom,
  validTo,
  fingerprint,
}: ServerCertificate): Fact[] {
  return [
    ['Subject', subject],
    ['Names', names.join(', ') || 'None'],
    ['Issuer', issuer],
    ['Valid', `${day(validFrom)} to ${day(validTo)}${Date.parse(validTo) < Date.now() ? ' (expired)' : ''}`],
    ['SHA-256', fingerprint, true],
  ];
}
