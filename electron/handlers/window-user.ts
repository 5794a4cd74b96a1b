import type { Profile } from '../../shared/model/profile';
import { accountOf } from '../connections/profiles/keychain';
import type { User } from '../connections/trust/user';
import type { Core } from './core';
import { questionsOf } from './questions';

/** The user as a connection meets them through the window. */
export function windowUser(core: Core, profile: Profile): User {
  const { secrets } = core.profiles;
  return {
    ...secrets.readerFor(profile),
    ask: (question, signal) => questionsOf(core).ask(profile.id, profile.name, question, signal),
    tell: (message) => core.notify(`${profile.name}: ${message}`),
    async keepSecret(kind, secret) {
      if (await secrets.keep(accountOf(profile, kind), secret))
        await core.connections.change(profile.id, { keychain: true });
    },
  };
}
