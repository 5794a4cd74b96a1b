import { randomUUID } from 'node:crypto';
import type { connectionRequests } from '../../shared/ipc/connections';
import { detached } from '../../shared/model/bytes';
import { parseDn } from '../../shared/model/dn';
import { inputError } from '../../shared/model/failure';
import { parseLdapUrl } from '../../shared/model/ldap-url';
import type { Profile } from '../../shared/model/profile';
import { needsPassword, serversOf } from '../../shared/model/server-urls';
import { STANDARD_SCHEMA } from '../../shared/schema/standard-schema';
import { accountOf, hasKeychain } from '../connections/profiles/keychain';
import { dialLink, dialServer } from '../connections/routes/dial';
import { linkForReferral } from '../connections/routes/referred-servers';
import { testConnection } from '../connections/sessions/test-steps';
import type { SecretValue } from '../connections/trust/secret';
import { readEntry } from '../directory/entries/read-entry';
import { connectionFileHandlers } from './connection-files';
import { type HandlersFor, lazyState, type WindowContext } from './context';
import type { Core } from './core';
import { questionsOf } from './questions';
import { windowUser } from './window-user';

const attempts = lazyState(() => new Map<string, AbortController>());

function checked(profile: Profile): Profile {
  serversOf(profile);
  parseDn(profile.baseDn ?? '');
  return profile;
}

/** What an open connection has bound with, as long as it would go to the same servers under the same name. */
function passwordInUse(core: Core, profile: Profile): SecretValue | undefined {
  const open = core.connections.list().find(({ id, link }) => id === profile.id && link);
  if (!open || !needsPassword(profile) || accountOf(open.profile, 'password') !== accountOf(profile, 'password'))
    return undefined;
  return core.connections.session(profile.id).link?.knownPassword;
}

/** One at a time for each profile, until `connections.cancelOpen`. */
async function attempt<T>(context: WindowContext, id: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const abort = new AbortController();
  attempts(context).get(id)?.abort();
  attempts(context).set(id, abort);
  try {
    return await work(abort.signal);
  } finally {
    if (attempts(context).get(id) === abort) attempts(context).delete(id);
  }
}

export const connectionHandlers: HandlersFor<typeof connectionRequests> = {
  ...connectionFileHandlers,
  'connections.list': (_, { core }) => core.connections.list(),
  async 'connections.open'({ profile, password }, context) {
    const { core } = context;
    const dial = dialServer(checked(profile), password ?? passwordInUse(core, profile), windowUser(core, profile));
    await attempt(context, profile.id, (signal) => core.connections.open(profile, dial, { signal }));
  },
  'connections.test': ({ profile, password }, context) =>
    attempt(context, profile.id, (signal) =>
      testConnection(
        checked(profile),
        password ?? passwordInUse(context.core, profile),
        windowUser(context.core, profile),
        signal,
      ),
    ),
  'connections.cancelOpen'({ connectionId }, context) {
    attempts(context).get(connectionId)?.abort();
    questionsOf(context.core).forget(connectionId);
  },
  async 'connections.save'({ profile, password }, { core }) {
    const secret = Buffer.from(password ?? passwordInUse(core, profile) ?? '').toString();
    await core.connections.save(checked(profile));
    if (!profile.keychain || !secret) return;
    const kept = await core.profiles.secrets.keep(accountOf(profile, 'password'), secret);
    if (!kept) await core.connections.change(profile.id, { keychain: false });
  },
  'connections.change': ({ connectionId, change }, { core }) => core.connections.change(connectionId, change),
  'connections.hasKeychain': hasKeychain,
  'connections.watchQuestions': (_, context) => questionsOf(context.core).watch(context),
  'connections.answer': ({ id, answer }, { core }) => questionsOf(core).answer(id, answer),
  'connections.disconnect': ({ connectionId }, { core }) => core.connections.disconnect(connectionId),
  'connections.remove': ({ connectionId }, { core }) => core.connections.remove(connectionId),
  async 'connections.schema'({ connectionId }, { core }) {
    const { source, roleHints } = await core.connections.session(connectionId).schema();
    return { source, roleHints, builtIn: source === STANDARD_SCHEMA };
  },
  async 'connections.rootDse'({ connectionId }, { core }) {
    const { attributes } = await readEntry(core.connections.session(connectionId), '');
    return attributes.map(({ description, values }) => ({
      description,
      values: values.map(detached),
    }));
  },
  async 'connections.openReferral'({ connectionId, dn: ownDn, url: text }, { core }) {
    const { link: home } = core.connections.session(connectionId);
    if (!home) throw inputError('Referrals in a file are not followed.', 'Add a connection to that server.');
    const url = parseLdapUrl(text);
    const dn = url.dn || ownDn;
    const link = await linkForReferral(home, url);
    if (!link) return undefined;
    if (link === home) return { connectionId, dn };
    link.adopt({ ...link.profile, id: randomUUID(), name: `${url.host}:${url.port}`, baseDn: dn });
    await core.connections.open(link.profile, dialLink(link));
    return { connectionId: link.profile.id, dn };
  },
};
