import { equalTo } from '../../../shared/model/filter';
import type { Session } from '../../connections/sessions/session';
import { type Assertion, compare } from '../../ldap/compare';
import { searchBase } from '../../ldap/search';
import { referralsAsEntries } from './read-entry';

/** The Compare operation, or a search where the server would take the value for part of a filter. */
export function compareValue(session: Session, asked: Assertion): Promise<boolean> {
  const options = { controls: referralsAsEntries(session) };
  const query = { filter: equalTo(asked.description, asked.value), attributes: ['1.1'] };
  return session.read((connection) =>
    session.quirks.comparesUnescaped
      ? searchBase(connection, asked.dn, query, options).then(Boolean)
      : compare(connection, asked, options),
  );
}
