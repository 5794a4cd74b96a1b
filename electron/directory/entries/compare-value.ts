import type { Session } from '../../connections/sessions/session';
import type { Assertion } from '../../ldap/compare';
import { referralsAsEntries } from './read-entry';

export function compareValue(
  session: Session,
  asked: Assertion,
  controls = referralsAsEntries(session),
): Promise<boolean> {
  return session.read((connection) => session.dialect.reads.compare(connection, asked, controls));
}
