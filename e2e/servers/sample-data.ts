import { PASSWORD, SUFFIX } from './basics';

export const PEOPLE = `ou=people,${SUFFIX}`;
export const GROUPS = `ou=groups,${SUFFIX}`;
export const personDn = (uid) => `uid=${uid},${PEOPLE}`;

/** LDIF for one entry. A value is a string or a Buffer; a list gives several. */
export function entryLdif(dn, attributes) {
  const lines = Object.entries({ dn, ...attributes }).flatMap(([name, values]) =>
    [values].flat().map((value) => `${name}:: ${Buffer.from(value).toString('base64')}`.replace(/:: $/, ':')),
  );
  return `${lines.join('\n')}\n\n`;
}

/** A change record with one `add`, `delete` or `replace`. */
export function modifyLdif(dn, operation, name, values = []) {
  const [dnLine, ...valueLines] = entryLdif(dn, { [name]: values })
    .trimEnd()
    .split('\n');
  return `${[dnLine, 'changetype: modify', `${operation}: ${name}`, ...valueLines, '-'].join('\n')}\n\n`;
}

export const deleteLdif = (dn) => `${entryLdif(dn, {}).trimEnd()}\nchangetype: delete\n\n`;

export const unitLdif = (name, parent = SUFFIX) =>
  entryLdif(`ou=${name},${parent}`, { objectClass: 'organizationalUnit', ou: name });

export const personLdif = (uid, attributes = {}, parent = PEOPLE) =>
  entryLdif(`uid=${uid},${parent}`, { objectClass: 'inetOrgPerson', uid, cn: uid, sn: uid, ...attributes });

/** `ou=NAME` holding user1 to userCOUNT. */
export function crowdLdif(name, count) {
  const people = Array.from({ length: count }, (_, index) =>
    personLdif(`user${index + 1}`, {}, `ou=${name},${SUFFIX}`),
  );
  return unitLdif(name) + people.join('');
}

/** A few made-up people and a group. */
export const COMPANY = [
  unitLdif('people'),
  unitLdif('groups'),
  personLdif('h.larsen', { cn: 'Henrik Larsen', sn: 'Larsen', mail: 'h.larsen@example.test', userPassword: PASSWORD }),
  personLdif('c.okafor', {
    objectClass: ['inetOrgPerson', 'posixAccount'],
    cn: 'Chloé Okafor',
    sn: 'Okafor',
    mail: ['c.okafor@example.test', 'cokafor@old.example.test'],
    manager: personDn('h.larsen'),
    title: 'Senior Engineer',
    'title;lang-fr': 'Ingénieure',
    uidNumber: '10482',
    gidNumber: '100',
    homeDirectory: '/home/c.okafor',
    userPassword: PASSWORD,
  }),
  personLdif('j.mueller', { cn: 'Jörg Müller', sn: 'Müller' }),
  entryLdif(`cn=engineering,${GROUPS}`, {
    objectClass: 'groupOfNames',
    cn: 'engineering',
    member: [personDn('c.okafor'), personDn('h.larsen')],
  }),
].join('');

export const ODD = `ou=odd,${SUFFIX}`;

/** Names and values of the kinds that other tools damage. */
export const ODDITIES = [
  unitLdif('odd'),
  entryLdif(`cn=/srv/a?b,${ODD}`, { objectClass: 'device', cn: '/srv/a?b' }),
  entryLdif(`cn=YWI=,${ODD}`, { objectClass: 'device', cn: 'YWI=' }),
  unitLdif("R&D's lab", ODD),
  unitLdif('bench', `ou=R&D's lab,${ODD}`),
  unitLdif('Größe 東', ODD),
  entryLdif(`ou=x\\2Cy,${ODD}`, { objectClass: 'organizationalUnit', ou: 'x,y' }),
  entryLdif(`cn=Kit (temp)+sn=Ray,${ODD}`, { objectClass: 'person', cn: 'Kit (temp)', sn: 'Ray' }),
  personLdif(
    'bytes',
    {
      jpegPhoto: Buffer.from([0xff, 0x00, 0x80]),
      audio: Buffer.alloc(16, 0x41),
      description: [
        '\ufeffA',
        ' leading',
        'trailing ',
        ':colon',
        '<angle',
        'two\r\nlines',
        'x'.repeat(300),
        '<img src=x onerror=alert(1)>',
      ],
      userPassword: Buffer.from([0, 1, 2, 3]),
      seeAlso: '',
    },
    ODD,
  ),
  entryLdif(`cn=link,${ODD}`, {
    objectClass: ['alias', 'extensibleObject'],
    cn: 'link',
    aliasedObjectName: `ou=R&D's lab,${ODD}`,
  }),
  entryLdif(`ou=away,${ODD}`, {
    objectClass: ['referral', 'extensibleObject'],
    ou: 'away',
    ref: `ldap://127.0.0.1:1/ou=away,${ODD}`,
  }),
].join('');
