import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { ldapTools } from '../ldap-tools';
import { AD_ADMIN, AD_SUFFIX, keptDomain, startSamba } from '../samba';
import { modifyLdif } from '../sample-data';
import { setUp } from '../server-process';
import { mustRun } from '../support';
import { deployed, SIZE_LIMIT } from './company';
import { startMaxPageSize } from './max-page-size';
import { addAces, administer, DOMAIN, POPULATION, protect } from './samba-domain';

export const SAMBA = { kind: 'Samba', ...DOMAIN, adminName: AD_ADMIN, start: startDeployedSamba };

const CONFIGURATION = `CN=Configuration,${AD_SUFFIX}`;
const SERVICE = `CN=Directory Service,CN=Windows NT,CN=Services,${CONFIGURATION}`;
export const QUERY_POLICY = `CN=Default Query Policy,CN=Query-Policies,${SERVICE}`;
export const SCHEMA = `CN=Schema,${CONFIGURATION}`;

let populated = null;

/** Every server starts from one kept copy, so twins agree in their SIDs and GUIDs. */
function populatedDomain() {
  const recipe = createHash('sha256')
    .update(POPULATION)
    .update(readFileSync(new URL('samba-domain.ts', import.meta.url)));
  return keptDomain(recipe.digest('hex').slice(0, 12), async (folder) => {
    const server = await startSamba({ ldif: POPULATION });
    try {
      await administer(server);
      await server.restart(async () => {
        for (const name of ['private', 'state']) {
          const filter = (file) => !/\/(msg\.sock|ldapi|ldap_priv)$/.test(file);
          cpSync(`${server.folder}/${name}`, `${folder}/${name}`, { recursive: true, filter });
        }
      });
    } finally {
      await server.stop();
    }
  });
}

const RECYCLE_BIN = '766ddcd8-acd0-445e-f3b9-a7f9b6744f2a';
const MODIFY_AS_SYSTEM = `
import sys
from samba import auth, param, samdb
settings = param.LoadParm()
settings.load(sys.argv[1] + '/etc/smb.conf')
samdb.SamDB(sys.argv[1] + '/private/sam.ldb', session_info=auth.system_session(), lp=settings).modify_ldif(sys.argv[2])`;

/** Writes to the database itself, as the system: for what Samba refuses over LDAP. */
const modifyAsSystem = (server, ldif) => mustRun('/usr/bin/python3', ['-c', MODIFY_AS_SYSTEM, server.folder, ldif]);

const enableRecycleBin = (server) =>
  modifyAsSystem(
    server,
    modifyLdif('', 'add', 'enableOptionalFeature', `CN=Partitions,${CONFIGURATION}:${RECYCLE_BIN}`),
  );

/**
 * A domain with a protected OU, nested and primary groups, a password settings object, a computer with children and
 * delegated rights. It takes the options of `startSamba`, and `sizeLimit`, `recycleBin` and `schemaUpdates`.
 * `url` is LDAPS, to Samba itself. `helpDesk.url` leads through `startMaxPageSize`, and limits any account that uses it.
 */
export async function startDeployedSamba(options = {}) {
  const { ldif = '', settings = {}, sizeLimit = SIZE_LIMIT, recycleBin = false, schemaUpdates = false } = options;
  populated ??= populatedDomain();
  const server = await startSamba({
    ldif,
    domain: await populated,
    settings: { ...(schemaUpdates && { 'dsdb:schema update allowed': 'true' }), ...settings },
  });
  const front = await setUp(server, async () => {
    if (recycleBin) await enableRecycleBin(server);
    return startMaxPageSize(server, sizeLimit);
  });
  const account = (name, url) => ({ name, url, ...ldapTools({ url, bindDn: name, ca: server.tls.ca }) });
  const [admin, helpDesk] = [account(AD_ADMIN, server.tlsUrl), account(DOMAIN.bindName('helpdesk'), front.url)];
  return {
    ...deployed(SAMBA, server, { admin, helpDesk, sizeLimit }),
    plainUrl: server.url,
    protect: (dn) => protect(server, dn),
    addAces: (dn, sddl) => addAces(server, dn, sddl),
    modifyAsSystem: (changes) => modifyAsSystem(server, changes),
    async stop() {
      await front.stop();
      await server.stop();
    },
  };
}
