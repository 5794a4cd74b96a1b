import { entryLdif, modifyLdif } from '../sample-data';
import { INET_ORG } from './inet-org';

const { suffix, people, groups, contractors, restricted, services, groupDn } = INET_ORG;

export const DISABLED_ROLE = `cn=nsManagedDisabledRole,${suffix}`;
export const MANAGED_ROLE = `cn=first-aiders,${people}`;
export const FILTERED_ROLE = `cn=engineers,${people}`;
export const OFFICE_TEMPLATE = `cn=head office,${people}`;

const POLICIES = `cn=nsPwPolicyContainer,${people}`;
export const SUBTREE_POLICY = `cn=policy,${POLICIES}`;

const subentry = (dn, classes, attributes = {}) =>
  entryLdif(dn, { objectClass: ['ldapSubentry', ...classes], ...attributes });
const template = (dn, attributes) => subentry(dn, ['extensibleObject', 'cosTemplate'], attributes);
const pointer = (dn, cosTemplateDn, cosAttribute) =>
  subentry(dn, ['cosSuperDefinition', 'cosPointerDefinition'], { cosTemplateDn, cosAttribute });
const managedRole = (dn) => subentry(dn, ['nsRoleDefinition', 'nsSimpleRoleDefinition', 'nsManagedRoleDefinition']);
const complexRole = (dn, kind, attributes) =>
  subentry(dn, ['nsRoleDefinition', 'nsComplexRoleDefinition', kind], attributes);

/** Each posixAccount among the people gets a private group. */
export const MANAGED_ENTRIES = [
  entryLdif(`cn=private group template,${suffix}`, {
    objectClass: 'mepTemplateEntry',
    mepRDNAttr: 'cn',
    mepStaticAttr: 'objectClass: posixGroup',
    mepMappedAttr: ['cn: $uid', 'gidNumber: $gidNumber'],
  }),
  entryLdif('cn=private groups,cn=Managed Entries,cn=plugins,cn=config', {
    objectClass: 'extensibleObject',
    originScope: people,
    originFilter: 'objectClass=posixAccount',
    managedBase: groups,
    managedTemplate: `cn=private group template,${suffix}`,
  }),
].join('');

export const ROLES = [
  managedRole(MANAGED_ROLE),
  complexRole(FILTERED_ROLE, 'nsFilteredRoleDefinition', { nsRoleFilter: '(title=Engineer)' }),
].join('');

const ALL_DISABLED = `cn=nsDisabledRole,${suffix}`;
const LOCKS = `cn=nsAccountInactivationTmp,${suffix}`;

/** Whoever has DISABLED_ROLE gets `nsAccountLock: true` from a classic Class of Service. */
export const INACTIVATION = [
  managedRole(DISABLED_ROLE),
  complexRole(ALL_DISABLED, 'nsNestedRoleDefinition', { nsRoleDN: DISABLED_ROLE }),
  entryLdif(LOCKS, { objectClass: 'nsContainer' }),
  template(`cn="${ALL_DISABLED}",${LOCKS}`, { cosPriority: '1', nsAccountLock: 'true' }),
  subentry(`cn=nsAccountInactivation_cos,${suffix}`, ['cosSuperDefinition', 'cosClassicDefinition'], {
    cosTemplateDn: LOCKS,
    cosSpecifier: 'nsRole',
    cosAttribute: 'nsAccountLock operational',
  }),
].join('');

/** People without a postalCode of their own show the office's. */
export const OFFICE =
  template(OFFICE_TEMPLATE, { postalCode: 'EC1A 1AA' }) + pointer(`cn=office,${people}`, OFFICE_TEMPLATE, 'postalCode');

export const PASSWORD_POLICY = [
  entryLdif(POLICIES, { objectClass: 'nsContainer' }),
  subentry(SUBTREE_POLICY, ['passwordPolicy'], {
    passwordStorageScheme: 'SSHA512',
    passwordChange: 'on',
    passwordCheckSyntax: 'on',
    passwordMinLength: '10',
    passwordLockout: 'on',
    passwordMaxFailure: '3',
  }),
  template(`cn=template,${POLICIES}`, { cosPriority: '1', pwdPolicySubentry: SUBTREE_POLICY }),
  pointer(`cn=nsPwPolicy_CoS,${people}`, `cn=template,${POLICIES}`, 'pwdPolicySubentry default operational-default'),
].join('');

const SUPPORT = `groupdn="ldap:///${groupDn('support', services)}"`;
const aci = (dn, name, target, rule) => modifyLdif(dn, 'add', 'aci', `${target}(version 3.0; acl "${name}"; ${rule};)`);
const below = (dn) => `(target="ldap:///*=*,${dn}")`;
const CARED_FOR =
  'userPassword || telephoneNumber || title || nsAccountLock || passwordRetryCount || accountUnlockTime';

/** Beside the plain server's two, which let users read and change their own password. */
export const ACIS = [
  aci(people, 'support: accounts', `(targetattr="${CARED_FOR}")`, `allow (write) ${SUPPORT}`),
  aci(groups, 'support: members', '(targetattr="member || uniqueMember || memberUid")', `allow (write) ${SUPPORT}`),
  aci(contractors, 'support: contractors', `${below(contractors)}(targetattr="*")`, `allow (all) ${SUPPORT}`),
  aci(restricted, 'hidden', '(targetattr="*")', 'deny (read,search,compare) userdn!="ldap:///self"'),
].join('');
