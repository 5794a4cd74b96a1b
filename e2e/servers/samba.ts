import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import { fileURLToPath } from 'node:url';
import { ldapTools } from './ldap-tools';
import { entryLdif } from './sample-data';
import { setUp, startServer } from './server-process';
import { makeCertificates, mustRun, PASSWORD, scratchFolder } from './support';

export const AD_REALM = 'ad.example.test';
export const AD_SUFFIX = 'DC=ad,DC=example,DC=test';
export const AD_USERS = `CN=Users,${AD_SUFFIX}`;
export const AD_ADMIN = `Administrator@${AD_REALM}`;

const CACHE = fileURLToPath(new URL('../../node_modules/.cache/larch', import.meta.url));
/** Raise this when `provision` changes, so that older copies are not used. */
const RECIPE = 1;
const LOCKOUT_THRESHOLD = 3;

/** An enabled user who can bind as `NAME@ad.example.test` with PASSWORD. */
export const adUserLdif = (name, attributes = {}, parent = AD_USERS) =>
  entryLdif(`CN=${name},${parent}`, {
    objectClass: 'user',
    sAMAccountName: name,
    userPrincipalName: `${name}@${AD_REALM}`,
    unicodePwd: Buffer.from(`"${PASSWORD}"`, 'utf16le'),
    userAccountControl: '512',
    ...attributes,
  });

export const adGroupLdif = (name, member = [], parent = AD_USERS) =>
  entryLdif(`CN=${name},${parent}`, { objectClass: 'group', sAMAccountName: name, member });

function writeConfig(folder, address, more = {}) {
  const folders = {
    'private dir': 'private',
    'state directory': 'state',
    'cache directory': 'cache',
    'lock directory': 'lock',
    'binddns dir': 'bind-dns',
    'pid directory': 'run',
  };
  for (const name of ['etc', ...Object.values(folders)]) mkdirSync(`${folder}/${name}`, { recursive: true });
  const paths = {
    ...folders,
    'ncalrpc dir': 'run/rpc',
    'winbindd socket directory': 'run/winbindd',
    'ntp signd socket directory': 'run/ntp',
    'log file': 'samba.log',
  };
  const settings = {
    'server role': 'active directory domain controller',
    'server services': 'ldap',
    realm: AD_REALM.toUpperCase(),
    workgroup: 'AD',
    'netbios name': 'DC1',
    interfaces: `${address}/8`,
    'bind interfaces only': 'yes',
    'disable netbios': 'yes',
    'multicast dns register': 'no',
    // Otherwise a replaced password goes on working for an hour.
    'old password allowed period': '0',
    ...Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, `${folder}/${path}`])),
    ...more,
  };
  const lines = [
    '[global]',
    ...Object.entries(settings).map(([name, value]) => `${name} = ${value}`),
    `[sysvol]\npath = ${folder}/state/sysvol`,
    `[netlogon]\npath = ${folder}/state/sysvol/${AD_REALM}/scripts\n`,
  ];
  writeFileSync(`${folder}/etc/smb.conf`, lines.join('\n'));
  return `${folder}/etc/smb.conf`;
}

async function provision(folder) {
  const config = writeConfig(folder, '127.0.0.1');
  await mustRun('samba-tool', [
    ...['domain', 'provision', '-s', config, `--targetdir=${folder}`, `--realm=${AD_REALM.toUpperCase()}`],
    ...['--domain=AD', '--server-role=dc', '--host-name=dc1', '--host-ip=127.0.0.1', '--dns-backend=NONE'],
    `--adminpass=${PASSWORD}`,
  ]);
  // Passwords do not expire, or the cached copy would stop working after 42 days.
  await mustRun('samba-tool', [
    ...['domain', 'passwordsettings', 'set', '-s', config, '-H', `${folder}/private/sam.ldb`],
    ...['--min-pwd-age=0', '--max-pwd-age=0', `--account-lockout-threshold=${LOCKOUT_THRESHOLD}`],
  ]);
}

/** A domain is slow to make, so what `fill` makes is kept. It appears by one rename: no process sees half of one. */
export async function keptDomain(name, fill) {
  const version = (await mustRun('samba', ['--version'])).replace(/[^\d.]/g, '');
  const kept = `${CACHE}/samba-${version}-${RECIPE}-${name}`;
  if (existsSync(kept)) return kept;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${kept}-draft-`);
  try {
    await fill(draft);
    renameSync(draft, kept);
  } catch (error) {
    // Another process may have been first, which is as good.
    if (!existsSync(kept)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return kept;
}

/** Samba's ports are fixed, so each instance gets a loopback address of its own. */
async function freeAddress() {
  for (;;) {
    const address = `127.${randomInt(1, 255)}.${randomInt(256)}.${randomInt(2, 255)}`;
    const probe = net.createServer().listen(389, address);
    try {
      await once(probe, 'listening');
      await once(probe.close(), 'close');
      return address;
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw new Error(`Samba needs root, to listen on port 389: ${error.message}`);
    }
  }
}

/**
 * A throw-away Active Directory domain. It starts slowly: share one among the tests of a file.
 * Like Windows with signing required, it refuses a simple bind on `url` without StartTLS.
 * Three wrong passwords lock an account. `ldif`: entries to add; `settings`: more for smb.conf;
 * `domain`: a folder from `keptDomain`, to start from in place of a new domain.
 */
export async function startSamba({ ldif = '', settings = {}, domain = undefined } = {}) {
  const folder = scratchFolder();
  cpSync(domain ?? (await keptDomain('new', provision)), folder, { recursive: true });
  const address = await freeAddress();
  const tls = makeCertificates(folder, `IP:${address}`);
  chmodSync(tls.key, 0o600);
  const files = { 'tls cafile': tls.ca, 'tls certfile': tls.cert, 'tls keyfile': tls.key };
  const config = writeConfig(folder, address, { ...files, ...settings });
  const args = ['-s', config, '-F', '--debug-stdout', '-M', 'single'];
  const running = await startServer('samba', args, { folder, port: 389, host: address });
  const tlsUrl = `ldaps://${address}`;
  const as = (bindDn, password = PASSWORD) => ldapTools({ url: tlsUrl, bindDn, password, ca: tls.ca });
  if (ldif) await setUp(running, () => as(AD_ADMIN).add(ldif));
  return {
    ...as(AD_ADMIN),
    url: `ldap://${address}`,
    tlsUrl,
    address,
    folder,
    tls,
    /** For a `larch` process, so that it trusts the certificate. */
    env: { LDAPTLS_CACERT: tls.ca },
    as,
    /** Runs samba-tool on this domain's database. */
    sambaTool: (...words) => mustRun('samba-tool', [...words, '-s', config, '-H', `${folder}/private/sam.ldb`]),
    ...running,
  };
}
