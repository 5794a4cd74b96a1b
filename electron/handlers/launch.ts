import { describeFailure, toFailure } from '../../shared/model/failure';
import type { Profile } from '../../shared/model/profile';
import { sameLink } from '../../shared/model/server-urls';
import { dialServer } from '../connections/routes/dial';
import { withPassphrase } from '../connections/trust/user';
import { fileInput } from '../storage/input';
import type { Core } from './core';
import { linksOf } from './links';
import { openFilesOf } from './open-files';
import { questionsOf } from './questions';
import { windowUser } from './window-user';

/** What the command line asks the window to open. Plain data: `larch` hands it to Electron in a variable. */
export interface Launch {
  server?: {
    profile: Profile;
    /** Base64, since a password file can hold any bytes. */
    password?: string;
  };
  /** Absolute paths of LDIF files. */
  files?: string[];
  /** LDAP URLs, which the window asks about before it connects. */
  links?: string[];
  demo?: boolean;
}

export const LAUNCH_VARIABLE = 'LARCH_LAUNCH';

export const isLink = (word: string): boolean => /^ldaps?:\/\//i.test(word);

async function openServer(core: Core, { profile, password }: NonNullable<Launch['server']>): Promise<void> {
  const known = core.connections.list().find(({ id }) => id === profile.id);
  // Connecting afresh would cut off the tabs that are open on it.
  if (known?.server && sameLink(known.profile, profile)) return;
  const given = password === undefined ? undefined : Buffer.from(password, 'base64');
  const user = withPassphrase(windowUser(core, profile), profile, given);
  await core.connections.open(profile, dialServer(profile, given, user));
}

export async function applyLaunch(core: Core, { server, files = [], links = [], demo }: Launch): Promise<void> {
  for (const link of links) linksOf(core).add(link);
  for (const file of files) await openFilesOf(core).open(await fileInput(file));
  if (demo) await openFilesOf(core).openDemo();
  if (server) await openServer(core, server);
}

/** For a host that has no terminal to report to. A part that fails does not stop the others. */
export async function applyLaunchOrNotify(core: Core, { server, files = [], ...rest }: Launch): Promise<void> {
  const apply = (part: Launch): Promise<void> =>
    applyLaunch(core, part).catch((error) => core.notify(describeFailure(toFailure(error))));
  for (const file of files) await apply({ files: [file] });
  await apply(rest);
  if (!server) return;
  // Connecting may raise a question, such as whether to trust a certificate.
  await questionsOf(core).watched();
  await apply({ server });
}
