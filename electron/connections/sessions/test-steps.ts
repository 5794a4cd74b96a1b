import { toFailure } from '../../../shared/model/failure';
import { serverUrl } from '../../../shared/model/ldap-url';
import { type LinkStatus, type ServerTest, TEST_STEPS, type TestStep } from '../../../shared/model/link';
import type { Profile } from '../../../shared/model/profile';
import { isAnonymous, serversOf } from '../../../shared/model/server-urls';
import { dialectOf } from '../../dialects/registry';
import type { LdapConnection } from '../../ldap/connection';
import { searchBase } from '../../ldap/search';
import { isRefusal, Link } from '../routes/link';
import type { SecretValue } from '../trust/secret';
import type { User } from '../trust/user';
import { readServerInfo } from './server-info';

type Finding = Omit<TestStep, 'name'>;

function protectionFinding({ protection, tlsVersion, certificate, trust }: Omit<LinkStatus, 'warnings'>): Finding {
  if (protection === 'local') return { state: 'passed', detail: 'Not needed on a local socket' };
  if (protection === 'none') return { state: 'warning', detail: 'Not encrypted' };
  const reason = trust === 'authority' ? `issued by ${certificate?.issuer}` : 'trusted by its fingerprint';
  return { state: 'passed', detail: `${tlsVersion}, ${reason}` };
}

async function basesFinding(connection: LdapConnection, bases: string[], signal?: AbortSignal): Promise<Finding> {
  if (bases.length === 0) return { state: 'warning', detail: 'The server lists none. Set a base DN under Advanced.' };
  const refusals: unknown[] = [];
  const names: string[] = [];
  for (const dn of bases) {
    const entry = await searchBase(connection, dn, { attributes: ['1.1'] }, { signal }).catch((error) => {
      if (toFailure(error).kind !== 'result') throw error;
      refusals.push(error);
    });
    names.push(`${dn || '(empty)'}${entry ? '' : ' (unreadable)'}`);
  }
  const detail = names.join('; ');
  if (refusals.length === bases.length) return { state: 'failed', detail, failure: toFailure(refusals[0]) };
  return { state: refusals.length > 0 ? 'warning' : 'passed', detail };
}

async function testServer(link: Link, signal?: AbortSignal): Promise<{ steps: TestStep[]; error?: unknown }> {
  const { profile } = link;
  let found: Finding[] = [];
  let connection: LdapConnection | undefined;
  let error: unknown;
  try {
    connection = await link.dial({
      signal,
      onReached() {
        found = [{ state: 'passed', detail: 'The server answers' }];
      },
      onOpened: (status) => found.push(protectionFinding(status)),
    });
    const warnings = link.status?.warnings ?? [];
    const bound = (name: string): Finding => ({
      state: warnings.length > 0 ? 'warning' : 'passed',
      detail: [isAnonymous(profile) ? 'Anonymous' : `As ${name}`, ...warnings].join('. '),
    });
    found.push(bound(profile.actAs || profile.bindName || 'an external identity'));
    const info = await readServerInfo(connection, profile.baseDn);
    const identity = await dialectOf(info).reads.identity(connection, info, signal);
    if (identity !== undefined) found[2] = bound(identity || 'anonymous');
    found.push(await basesFinding(connection, info.bases, signal));
  } catch (thrown) {
    const failure = toFailure(thrown);
    if (failure.kind === 'cancelled') throw thrown;
    error = thrown;
    // What stops the test before any socket is opened concerns its protection.
    if (found.length === 0 && failure.kind !== 'network') found.push({ state: 'not tried' });
    found.push({ state: 'failed', failure });
  } finally {
    connection?.close();
  }
  return { steps: TEST_STEPS.map((name, index) => ({ name, ...(found[index] ?? { state: 'not tried' }) })), error };
}

/** Tries each of the profile's servers, step by step. A refused password is not taken to the next. */
export async function testConnection(
  profile: Profile,
  password: SecretValue | undefined,
  user: User,
  signal?: AbortSignal,
): Promise<ServerTest[]> {
  const tests: ServerTest[] = [];
  let secret = password;
  for (const url of serversOf(profile).map(serverUrl)) {
    const link = new Link({ ...profile, url, failoverUrls: undefined }, secret, { ...user, tell: undefined });
    const { steps, error } = await testServer(link, signal);
    tests.push({ url, steps });
    if (isRefusal(error)) break;
    secret = link.knownPassword;
  }
  return tests;
}
