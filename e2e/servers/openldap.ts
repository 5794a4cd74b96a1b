import { existsSync, mkdirSync } from 'node:fs';
import { ADMIN, CONFIG_ADMIN, SUFFIX, SUFFIX_LDIF } from './basics';
import { ldapTools } from './ldap-tools';
import { startServer } from './server-process';
import { freePort, makeCertificates, PASSWORD, runProgram, scratchFolder } from './support';

export { ADMIN, CONFIG_ADMIN, SUFFIX, SUFFIX_LDIF };

const SCHEMA_FOLDER = ['/etc/ldap/schema', '/etc/openldap/schema'].find(existsSync);
const MODULE_FOLDER = ['/usr/lib/ldap', '/usr/lib64/openldap', '/usr/lib/openldap'].find(existsSync);

const DEFAULT_ACCESS = ['to attrs=userPassword by self write by anonymous auth by * none', 'to * by * read'];

export const record = (...lines) => `${lines.flat().join('\n')}\n\n`;

function configLdif(folder, tls, options) {
  const { global = [], database = [], access = DEFAULT_ACCESS, modules = [], overlays = {}, schemas = [] } = options;
  const tlsLines = tls
    ? [
        `olcTLSCACertificateFile: ${tls.ca}`,
        `olcTLSCertificateFile: ${tls.cert}`,
        `olcTLSCertificateKeyFile: ${tls.key}`,
      ]
    : [];
  const loaded = ['back_mdb', ...modules, ...Object.keys(overlays)].map((name) => `olcModuleLoad: ${name}`);
  return [
    record('dn: cn=config', 'objectClass: olcGlobal', tlsLines, global),
    record('dn: cn=module,cn=config', 'objectClass: olcModuleList', `olcModulePath: ${MODULE_FOLDER}`, loaded),
    record('dn: cn=schema,cn=config', 'objectClass: olcSchemaConfig'),
    ...['core', 'cosine', 'nis', 'inetorgperson', ...schemas].map((name) =>
      record(`include: file://${SCHEMA_FOLDER}/${name}.ldif`),
    ),
    record(
      'dn: olcDatabase={0}config,cn=config',
      'objectClass: olcDatabaseConfig',
      `olcRootDN: ${CONFIG_ADMIN}`,
      `olcRootPW: ${PASSWORD}`,
    ),
    record(
      [
        'dn: olcDatabase={1}mdb,cn=config',
        'objectClass: olcMdbConfig',
        `olcSuffix: ${SUFFIX}`,
        `olcDbDirectory: ${folder}/db`,
      ],
      [
        `olcRootDN: ${ADMIN}`,
        `olcRootPW: ${PASSWORD}`,
        'olcDbMaxSize: 8589934592',
        'olcDbNoSync: TRUE',
        'olcDbIndex: objectClass eq',
      ],
      access.map((rule) => `olcAccess: ${rule}`),
      database,
    ),
    ...Object.entries(overlays).map(([name, lines]) =>
      record(`dn: olcOverlay=${name},olcDatabase={1}mdb,cn=config`, lines),
    ),
    options.moreConfig?.(folder) ?? '',
  ].join('');
}

async function slapadd(folder, database, input) {
  const { status, stderr } = await runProgram('slapd', ['-T', 'add', '-q', `-n${database}`, '-F', `${folder}/config`], {
    input,
  });
  if (status !== 0) throw new Error(`slapadd failed: ${stderr}`);
}

/**
 * A throw-away slapd on loopback.
 * - `ldif`: entries below the suffix; `empty`: not even the suffix entry
 * - `global`, `database`: more lines for cn=config and for the database; `access`: its rules
 * - `overlays`: name to the lines of its entry; `modules`: others to load
 * - `schemas`: more of slapd's own; `moreConfig`: from the server's folder to more entries for cn=config
 * - `tls`: false for a server without it; `certificateNames`: the certificate's subjectAltName
 */
export async function startOpenLdap(options = {}) {
  const folder = scratchFolder();
  for (const name of ['config', 'db']) mkdirSync(`${folder}/${name}`);
  const tls = options.tls === false ? undefined : makeCertificates(folder, options.certificateNames);
  await slapadd(folder, 0, configLdif(folder, tls, options));
  if (!options.empty) await slapadd(folder, 1, SUFFIX_LDIF + (options.ldif ?? ''));

  const [port, tlsPort] = [await freePort(), await freePort()];
  const urls = {
    url: `ldap://127.0.0.1:${port}`,
    tlsUrl: `ldaps://127.0.0.1:${tlsPort}`,
    socketUrl: `ldapi://${encodeURIComponent(`${folder}/ldapi`)}`,
  };
  const listeners = [urls.url, urls.socketUrl, ...(tls ? [urls.tlsUrl] : [])].join(' ');
  const args = ['-F', `${folder}/config`, '-d', 'none', '-h', listeners];
  const running = await startServer('slapd', args, { folder, port });
  const as = (bindDn, password = PASSWORD) => ldapTools({ url: urls.url, bindDn, password });
  return {
    ...urls,
    ...as(ADMIN),
    port,
    tlsPort,
    folder,
    tls,
    as,
    config: as(CONFIG_ADMIN),
    ...running,
  };
}
