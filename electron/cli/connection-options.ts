import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { MECHANISMS, REFERRAL_MODES } from '../../shared/model/choices';
import { inputError } from '../../shared/model/failure';
import { parseLdapUrl, serverUrl } from '../../shared/model/ldap-url';
import type { Mechanism, Profile } from '../../shared/model/profile';
import { isExposed, needsPassword, serversOf, splitUrls } from '../../shared/model/server-urls';
import type { ProfileStore } from '../connections/profiles/profiles';
import { dialServer } from '../connections/routes/dial';
import { Session } from '../connections/sessions/session';
import { type User, withPassphrase } from '../connections/trust/user';
import { operationLog } from '../ldap/operation-log';
import { fileError } from '../storage/file-error';
import { askPassword, tell } from './terminal';
import { terminalUser, warnOfPlaintext } from './terminal-user';

export interface ConnectionFlags {
  url?: string;
  /** The URLs of -H after the first. */
  failoverUrls?: string[];
  mechanism?: Mechanism;
  actAs?: string;
  referrals?: Profile['referrals'];
  trustReferral?: string[];
  bindName?: string;
  password?: string;
  askPassword?: boolean;
  passwordFile?: string;
  starttls?: boolean;
  base?: string;
  profile?: string;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 2 ** 31 - 1) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

function mechanismNamed(text: string): Mechanism {
  const found = MECHANISMS.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!found) throw new InvalidArgumentError('Larch offers EXTERNAL, PLAIN and SCRAM-SHA-256.');
  return found;
}

/** The flags of OpenLDAP's tools. */
export function withConnectionOptions(command: Command): Command {
  const firstUrl = (list: string): string => {
    const [first = '', ...others] = splitUrls(list);
    command.setOptionValue('failoverUrls', others);
    return first;
  };
  command.on('option:sasl-user', (name: string) => command.setOptionValue('bindName', name));
  return command
    .option('-H, --url <url>', 'server, as ldap://, ldaps:// or ldapi://; several are tried in turn', firstUrl)
    .option('-D, --bind-name <name>', 'name to bind as; anonymous without it')
    .option('-Y, --mechanism <name>', 'SASL mechanism: EXTERNAL, PLAIN or SCRAM-SHA-256', mechanismNamed)
    .option('-U, --sasl-user <name>', 'the same as -D')
    .option('-X, --act-as <identity>', 'DN or u:name to act as, by proxied authorization')
    .addOption(new Option('--referrals <mode>', 'default: show').choices(REFERRAL_MODES))
    .option(
      '--trust-referral <url>',
      'a server at which a followed referral may bind; repeatable',
      (url, earlier: string[] = []) => [...earlier, url],
    )
    .option('-w, --password <password>', 'password (other users of this machine can see it)')
    .addOption(new Option('-W, --ask-password', 'ask for the password').conflicts('password'))
    .addOption(
      new Option('-y, --password-file <file>', 'read the password from a file').conflicts(['password', 'askPassword']),
    )
    .option('-x', 'simple authentication, which is the default')
    .option('-Z, --starttls', 'require StartTLS (-ZZ is the same)')
    .option('-b, --base <dn>', 'base DN')
    .addOption(new Option('--profile <name>', 'use a saved connection').conflicts('url'));
}

async function readPassword(flags: ConnectionFlags, profile: Profile, user: User): Promise<Buffer | undefined> {
  const { password, passwordFile } = flags;
  // Like OpenLDAP's tools, take the whole file, a final newline included.
  if (passwordFile) {
    const bytes = await readFile(passwordFile).catch((error) => Promise.reject(fileError('read', passwordFile, error)));
    if (bytes.at(-1) === 0x0a) tell(`Note: the newline at the end of ${passwordFile} counts as part of the password.`);
    return bytes;
  }
  if (password !== undefined) return Buffer.from(password);
  const ask = async (): Promise<Buffer> =>
    Buffer.from(await askPassword(`Password for ${profile.bindName || 'the key'}: `));
  if (flags.askPassword) return ask();
  if (!needsPassword(profile)) return undefined;
  const saved = await user.savedSecret?.('password');
  if (saved !== undefined) return Buffer.from(saved);
  return process.stdin.isTTY ? ask() : Buffer.alloc(0);
}

function profileFromUrl(text: string, failoverUrls: string[] = []): Profile {
  const url = parseLdapUrl(text);
  return {
    startTls: false,
    bindName: '',
    id: randomUUID(),
    name: (url.scheme !== 'ldapi' && url.host) || 'localhost',
    url: serverUrl(url),
    failoverUrls: failoverUrls.map((other) => serverUrl(parseLdapUrl(other))),
    baseDn: url.dn || undefined,
  };
}

/** Loaded on demand: a command that is given -H starts sooner without the code for stored data. */
async function openProfiles(): Promise<ProfileStore> {
  const [profiles, { larchHome }] = await Promise.all([
    import('../connections/profiles/profiles'),
    import('../storage/home'),
  ]);
  return new profiles.ProfileStore({ home: larchHome(), notify: tell });
}

/** It opens no connection. */
export async function resolveServer(
  flags: ConnectionFlags,
): Promise<{ profile: Profile; password?: Buffer; user: User }> {
  let store: ProfileStore | undefined;
  let named: Profile;
  if (flags.profile) {
    store = await openProfiles();
    named = await store.named(flags.profile);
  } else if (flags.url) named = profileFromUrl(flags.url, flags.failoverUrls);
  else throw inputError('No server was named.', 'Give -H URL or --profile NAME.');
  const profile: Profile = {
    ...named,
    bindName: flags.bindName ?? named.bindName,
    mechanism: flags.mechanism ?? named.mechanism,
    actAs: flags.actAs ?? named.actAs,
    referrals: flags.referrals ?? named.referrals,
    startTls: flags.starttls ?? named.startTls,
    baseDn: flags.base ?? named.baseDn,
  };
  const user = terminalUser(profile, store?.secrets, flags.trustReferral);
  const password = await readPassword(flags, profile, user);
  if (!flags.profile && needsPassword(profile) && password?.length) {
    // As with OpenLDAP's tools, typing an ldap:// URL without -Z is the user's choice.
    profile.plaintextUrls = serversOf(profile)
      .filter((url) => isExposed(url, profile.startTls))
      .map(serverUrl);
    profile.plaintextUrls.forEach(warnOfPlaintext);
  }
  return { profile, password, user: withPassphrase(user, profile, password) };
}

export async function withSession<T>(flags: ConnectionFlags, use: (session: Session) => Promise<T>): Promise<T> {
  operationLog.isOn = false;
  const { profile, password, user } = await resolveServer(flags);
  const session = await Session.open(profile, dialServer(profile, password, user));
  try {
    return await use(session);
  } finally {
    session.close();
  }
}
