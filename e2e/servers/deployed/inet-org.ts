import { SUFFIX } from '../openldap';
import { entryLdif, GROUPS, modifyLdif, PEOPLE, personLdif, unitLdif } from '../sample-data';
import { PASSWORD } from '../support';
import { containers } from './company';

const unitDn = (name, parent = SUFFIX) => `ou=${name},${parent}`;
const personDn = (name, parent = PEOPLE) => `uid=${name},${parent}`;
const groupDn = (name, parent = GROUPS) => `cn=${name},${parent}`;

/** What OpenLDAP and 389 DS have in common: inetOrgPerson and groupOfNames below dc=example,dc=test. */
export const INET_ORG = {
  suffix: SUFFIX,
  ...containers(unitDn),
  unitDn,
  personDn,
  groupDn,
  bindName: personDn,
  unitLdif,
  personLdif: (name, attributes = {}, parent = PEOPLE) =>
    personLdif(name, { userPassword: PASSWORD, ...attributes }, parent),
  groupLdif: (name, member = [], parent = GROUPS) =>
    entryLdif(groupDn(name, parent), { objectClass: 'groupOfNames', cn: name, member }),
  passwordLdif: (dn, password) => modifyLdif(dn, 'replace', 'userPassword', password),
};

export const posixAccount = (name, number) => ({
  objectClass: ['inetOrgPerson', 'posixAccount'],
  uidNumber: String(number),
  gidNumber: String(number),
  homeDirectory: `/home/${name}`,
});

/** Groups that name their members in other ways than by `member`. */
export const OTHER_GROUPS = [
  entryLdif(groupDn('on-call'), {
    objectClass: 'groupOfUniqueNames',
    cn: 'on-call',
    uniqueMember: [personDn('h.larsen'), personDn('j.mueller')],
    owner: personDn('h.larsen'),
  }),
  entryLdif(groupDn('shell'), { objectClass: 'posixGroup', cn: 'shell', gidNumber: '500', memberUid: 'c.okafor' }),
].join('');
