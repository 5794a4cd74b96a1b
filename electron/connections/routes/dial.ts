import type { Profile } from '../../../shared/model/profile';
import { protectionOf, serversOf } from '../../../shared/model/server-urls';
import type { LdapConnection } from '../../ldap/connection';
import type { SecretValue } from '../trust/secret';
import type { User } from '../trust/user';
import { Link } from './link';

/** Opens one more connection, protected and bound exactly as the first one was. */
export interface Dial {
  (signal?: AbortSignal): Promise<LdapConnection>;
  /** Absent for a directory inside this process. */
  link?: Link;
}

export function usesTls(profile: Profile): boolean {
  return serversOf(profile).every((server) => protectionOf(server, profile.startTls) === 'tls');
}

export function dialLink(link: Link): Dial {
  return Object.assign((signal?: AbortSignal) => link.dial({ signal }), { link });
}

/** Without a password, the one that `user` has saved is taken, or they are asked. */
export function dialServer(profile: Profile, password?: SecretValue, user: User = {}): Dial {
  return dialLink(new Link(profile, password, user));
}
