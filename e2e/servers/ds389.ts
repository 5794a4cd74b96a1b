import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { ldapTools } from './ldap-tools';
import { SUFFIX } from './openldap';
import { entryLdif } from './sample-data';
import { setUp, startServer } from './server-process';
import { freePort, makeCertificates, mustRun, PASSWORD, scratchFolder } from './support';

export const DIRECTORY_MANAGER = 'cn=Directory Manager';

const TEMPLATE = '/usr/share/dirsrv/data/template-dse.ldif';
const PLUGINS = /^dn: cn=(USN|MemberOf Plugin|referential integrity postoperation),/i;
const DATA_FOLDERS = ['db', 'log', 'run', 'lock', 'tmp', 'ldif', 'bak'];

const BACKEND = [
  entryLdif('cn=userRoot,cn=ldbm database,cn=plugins,cn=config', {
    objectClass: ['extensibleObject', 'nsBackendInstance'],
    'nsslapd-suffix': SUFFIX,
  }),
  entryLdif(`cn="${SUFFIX}",cn=mapping tree,cn=config`, {
    objectClass: ['extensibleObject', 'nsMappingTree'],
    cn: SUFFIX,
    'nsslapd-state': 'backend',
    'nsslapd-backend': 'userRoot',
  }),
  entryLdif(SUFFIX, {
    objectClass: 'domain',
    dc: 'example',
    aci: [
      '(targetattr!="userPassword")(version 3.0; acl "read"; allow (read,search,compare) userdn="ldap:///all";)',
      '(targetattr="userPassword")(version 3.0; acl "own password"; allow (write) userdn="ldap:///self";)',
    ],
  }),
].join('');

/** 389 DS keeps its keys in an NSS database. */
async function importCertificates(instance, tls) {
  const bundle = `${instance}/server.p12`;
  await mustRun('certutil', ['-N', '-d', instance, '--empty-password']);
  await mustRun('certutil', ['-A', '-d', instance, '-n', 'CA', '-t', 'CT,,', '-i', tls.ca]);
  await mustRun('openssl', [
    ...['pkcs12', '-export', '-name', 'Server-Cert', '-passout', 'pass:'],
    ...['-in', tls.cert, '-inkey', tls.key, '-out', bundle],
  ]);
  await mustRun('pk12util', ['-i', bundle, '-d', instance, '-W', '']);
}

/** Fills the package's template. Its own `dscreate` would write under /etc and listen on every interface. */
async function configLdif(folder, instance, port, settings) {
  const fields = {
    ...Object.fromEntries(DATA_FOLDERS.map((name) => [`${name}_dir`, `${folder}/${name}`])),
    schema_dir: `${instance}/schema`,
    cert_dir: instance,
    config_dir: instance,
    inst_dir: instance,
    db_home_dir: `${folder}/db`,
    db_lib: 'bdb',
    fqdn: 'localhost',
    ds_user: userInfo().username,
    ds_suffix: SUFFIX,
    ds_port: [port, ...settings].join('\n'),
    rootdn: DIRECTORY_MANAGER,
    ds_passwd: (await mustRun('pwdhash', ['-s', 'SSHA512', PASSWORD])).trim(),
    ldapi: `${folder}/run/ldapi`,
    ldapi_enabled: 'off',
    ldapi_autobind: 'off',
  };
  return readFileSync(TEMPLATE, 'utf8')
    .replace(/%(\w+)%/g, (placeholder, name) => fields[name] ?? placeholder)
    .split('\n\n')
    .map((entry) => (PLUGINS.test(entry) ? entry.replace(/(pluginEnabled:) off/i, '$1 on') : entry))
    .join('\n\n');
}

/**
 * A throw-away 389 DS on loopback, with OpenLDAP's suffix and the USN, MemberOf and referential integrity plug-ins.
 * It starts slowly: share one among the tests of a file. `ldif`: entries below the suffix; `global`: lines for cn=config.
 */
export async function start389({ ldif = '', global = [] } = {}) {
  const folder = scratchFolder();
  const [port, tlsPort] = [await freePort(), await freePort()];
  // The folder's name also names a semaphore, which the whole machine shares.
  const instance = `${folder}/slapd-larch${port}`;
  mkdirSync(`${instance}/schema`, { recursive: true });
  for (const name of DATA_FOLDERS) mkdirSync(`${folder}/${name}`);
  for (const name of ['certmap.conf', 'slapd-collations.conf'])
    copyFileSync(`/etc/dirsrv/config/${name}`, `${instance}/${name}`);
  copyFileSync('/etc/dirsrv/schema/99user.ldif', `${instance}/schema/99user.ldif`);
  const tls = makeCertificates(folder);
  await importCertificates(instance, tls);
  const settings = [
    'nsslapd-listenhost: 127.0.0.1',
    'nsslapd-securelistenhost: 127.0.0.1',
    `nsslapd-secureport: ${tlsPort}`,
    'nsslapd-security: on',
    `nsslapd-defaultnamingcontext: ${SUFFIX}`,
    ...global,
  ];
  writeFileSync(`${instance}/dse.ldif`, await configLdif(folder, instance, port, settings));

  const args = ['-D', instance, '-i', `${folder}/run/pid`, '-d', '0'];
  const running = await startServer('ns-slapd', args, { folder, port });
  const url = `ldap://127.0.0.1:${port}`;
  const as = (bindDn, password = PASSWORD) => ldapTools({ url, bindDn, password });
  await setUp(running, () => as(DIRECTORY_MANAGER).add(BACKEND + ldif));
  return {
    ...as(DIRECTORY_MANAGER),
    url,
    tlsUrl: `ldaps://127.0.0.1:${tlsPort}`,
    port,
    tlsPort,
    folder,
    tls,
    /** For a `larch` process, so that it trusts the certificate. */
    env: { LDAPTLS_CACERT: tls.ca },
    as,
    ...running,
  };
}
