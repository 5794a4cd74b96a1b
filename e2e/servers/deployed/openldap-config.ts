import { mkdirSync } from 'node:fs';
import { ADMIN, record, SUFFIX } from '../openldap';
import { INET_ORG } from './inet-org';

const { people, groups, contractors, restricted, services, groupDn } = INET_ORG;

export const ACCESS_LOG = 'cn=log';
export const MONITOR = 'cn=Monitor';
export const DEFAULT_POLICY = `cn=default,ou=policies,${SUFFIX}`;
export const REPLICATOR = `cn=replicator,${services}`;

const SUPPORT = `group.exact="${groupDn('support', services)}"`;

/** Each overlay's entry. slapd calls the last one first. */
export const OVERLAYS = {
  accesslog: [
    'objectClass: olcAccessLogConfig',
    `olcAccessLogDB: ${ACCESS_LOG}`,
    'olcAccessLogOps: writes',
    'olcAccessLogOld: (objectClass=*)',
    'olcAccessLogSuccess: TRUE',
  ],
  memberof: ['objectClass: olcMemberOfConfig', 'olcMemberOfRefInt: TRUE'],
  refint: [
    'objectClass: olcRefintConfig',
    ...['member', 'uniqueMember', 'manager', 'owner', 'seeAlso'].map((name) => `olcRefintAttribute: ${name}`),
  ],
  unique: ['objectClass: olcUniqueConfig', 'olcUniqueURI: ldap:///?mail?sub'],
  ppolicy: ['objectClass: olcPPolicyConfig', `olcPPolicyDefault: ${DEFAULT_POLICY}`],
  dynlist: ['objectClass: olcDynListConfig', 'olcDynListAttrSet: groupOfURLs memberURL member'],
};

export const ACCESS = [
  `to * by dn.exact="${REPLICATOR}" read by * break`,
  `to dn.children="${people}" attrs=userPassword by ${SUPPORT} =w by * break`,
  `to dn.children="${contractors}" attrs=userPassword by ${SUPPORT} =w by * break`,
  'to attrs=userPassword by self =xw by anonymous auth by * none',
  'to attrs=pwdHistory by * none',
  `to dn.subtree="${restricted}" by self read by * none`,
  `to dn.children="${people}" attrs=telephoneNumber,title,pwdAccountLockedTime by ${SUPPORT} write by users read`,
  `to dn.children="${groups}" attrs=member,uniqueMember,memberUid by ${SUPPORT} write by users read`,
  `to dn.base="${contractors}" attrs=children by ${SUPPORT} write by users read`,
  `to dn.children="${contractors}" by ${SUPPORT} write by users read`,
  'to * by users read',
];

export const limits = (sizeLimit) => [
  `olcLimits: dn.exact="${REPLICATOR}" size=unlimited time=unlimited`,
  `olcLimits: group="${groupDn('support', services)}" size=${sizeLimit}`,
  'olcLimits: users size=500',
];

/** The access log and the monitor, which the administrator alone can read. */
export function moreDatabases(folder) {
  mkdirSync(`${folder}/log`);
  const access = `olcAccess: to * by dn.exact="${ADMIN}" read by * none`;
  return [
    record(
      ['dn: olcDatabase={2}mdb,cn=config', 'objectClass: olcMdbConfig', `olcSuffix: ${ACCESS_LOG}`],
      [`olcDbDirectory: ${folder}/log`, 'olcDbMaxSize: 8589934592', 'olcDbNoSync: TRUE'],
      [`olcRootDN: ${ADMIN}`, access],
    ),
    record('dn: olcDatabase={3}monitor,cn=config', 'objectClass: olcDatabaseConfig', access),
  ].join('');
}
