import { inputError } from '../../../shared/model/failure';
import { type LdapUrl, serverUrl } from '../../../shared/model/ldap-url';
import { isAnonymous, serversOf } from '../../../shared/model/server-urls';
import type { Link } from './link';

function isOwnServer(link: Link, server: LdapUrl): boolean {
  const url = serverUrl(server).toLowerCase();
  return server.host === '' || serversOf(link.profile).some((own) => serverUrl(own).toLowerCase() === url);
}

/** The way to a server that a referral names, with credentials only if the user agrees. Undefined if they decline. */
export async function linkForReferral(link: Link, server: LdapUrl, signal?: AbortSignal): Promise<Link | undefined> {
  if (isOwnServer(link, server)) return link;
  // A server must not be able to point Larch at the sockets of this machine.
  if (server.scheme === 'ldapi') throw inputError('A referral to a local socket is not followed.');
  const { profile, user } = link;
  if (isAnonymous(profile) && !profile.clientCertificate) return link.towards(server, false);
  const bindName = profile.bindName || (profile.clientCertificate?.fileName ?? 'your certificate');
  const answer = await user.ask?.({ type: 'referral', url: serverUrl(server), bindName }, signal);
  return answer === 'declined' ? undefined : link.towards(server, answer !== undefined && !answer.anonymous);
}
