import { tryParseDn } from '../../../shared/model/dn';
import type { Session } from '../../connections/sessions/session';
import { serverOf } from '../search/server-view';

/** The entry that the session binds as. */
export async function ownAccountDn(session: Session): Promise<string | undefined> {
  const { bindName, actAs } = session.profile;
  if (!bindName) return undefined;
  const identity = actAs ? undefined : session.link?.status?.identity;
  const dn = [bindName, identity].find((name) => name?.includes('=') && tryParseDn(name));
  return dn ?? session.dialect.accounts.findByBindName(serverOf(session), bindName);
}

/** Those of an entry's attributes that the server says this session may not write. */
export async function unwritableAmong(session: Session, dn: string, attributes: string[]): Promise<string[]> {
  if (attributes.length === 0) return [];
  return session.dialect.accounts.unwritable(serverOf(session), dn, attributes, await ownAccountDn(session));
}
