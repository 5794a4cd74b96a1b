import { SUFFIX } from './openldap';
import { entryLdif, GROUPS, PEOPLE, personDn, personLdif, unitLdif } from './sample-data';
import { PASSWORD } from './support';

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(String(index).padStart(2, '0')));

export const REGION = 'Northern European Operations and Logistics';
export const DEPARTMENT = 'Research and Development';
export const DEEP = `ou=${DEPARTMENT},ou=${REGION},${PEOPLE}`;
export const deepDn = (name) => `cn=${name},${DEEP}`;

/** These differ only in their last character, and their DNs have over 150. */
export const SERVICES = numbered(6, (number) => `Regional Infrastructure Service Account Production ${number}`);
export const ARABIC = numbered(2, (number) => `عبد الرحمن بن محمد بن خلدون الحضرمي الإشبيلي المالكي ${number}`);
export const HEBREW = 'מרים בת־אברהם (Platform Engineering) כהן־לוינשטיין';
export const UNBROKEN = 'Donaudampfschifffahrtselektrizitätenhauptbetriebswerkbauunterbeamtengesellschaft'.repeat(2);
export const UIDS = numbered(40, (number) => `u${number}`);
export const LONG_GROUPS = numbered(3, (number) => `Regional Infrastructure Change Advisory Board Deputies ${number}`);
export const EVERYONE = `cn=everyone,${GROUPS}`;

const namedLdif = (cn, attributes = {}) =>
  entryLdif(deepDn(cn), { objectClass: 'inetOrgPerson', cn, sn: cn, ...attributes });
const groupLdif = (cn, parent, member) => entryLdif(`cn=${cn},${parent}`, { objectClass: 'groupOfNames', cn, member });

const WORDY = {
  description: ['First line\nsecond line\nthird line', UNBROKEN, ARABIC[0], 'zero\u200bwidth'],
  postalAddress: 'Research and Development$Storgata 1$0155 Oslo$Norway',
  manager: deepDn(SERVICES[1]),
  seeAlso: [deepDn(ARABIC[0]), deepDn(HEBREW), PEOPLE],
  jpegPhoto: Buffer.from('R0lGODlhAQABAIAAAAD/AAAAACwAAAAAAQABAAACAkQBADs=', 'base64'),
  userPassword: PASSWORD,
};

/** Long DNs, long and right-to-left names, values of several lines, and many values. */
export const AWKWARD = [
  unitLdif('people'),
  unitLdif('groups'),
  unitLdif(REGION, PEOPLE),
  unitLdif(DEPARTMENT, `ou=${REGION},${PEOPLE}`),
  ...SERVICES.map((name) => namedLdif(name, { ...WORDY, mail: numbered(30, (n) => `service-${n}@example.test`) })),
  ...[...ARABIC, HEBREW, UNBROKEN].map((name) => namedLdif(name, WORDY)),
  ...UIDS.map((uid) => personLdif(uid, { ...WORDY, mail: `${uid}@example.test` })),
  groupLdif(LONG_GROUPS[0], DEEP, [...SERVICES, ...ARABIC, HEBREW].map(deepDn)),
  groupLdif(LONG_GROUPS[1], DEEP, deepDn(LONG_GROUPS[0])),
  groupLdif(LONG_GROUPS[2], DEEP, deepDn(LONG_GROUPS[1])),
  groupLdif('everyone', GROUPS, [
    ...[...SERVICES, ...ARABIC].map(deepDn),
    ...UIDS.map(personDn),
    ...numbered(250, (number) => deepDn(`Former Regional Infrastructure Service Account ${number}`)),
  ]),
  entryLdif(`cn=printer,${SUFFIX}`, { objectClass: 'device', cn: 'printer' }),
].join('');
