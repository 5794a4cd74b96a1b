import { SUFFIX } from './basics';
import { entryLdif, unitLdif } from './sample-data';

// Entries whose names differ only in case, and names that have several spellings.

const IA5 = 'SYNTAX 1.3.6.1.4.1.1466.115.121.1.26';
const OWN_ARC = '1.3.6.1.4.1.32473.7';

/** `automountKey` has the rule that rfc2307bis gives it. The class is a loose one, for these tests. */
const MOUNT_TYPES = [
  `( ${OWN_ARC}.1 NAME ( 'automountKey' 'mountKey' ) EQUALITY caseExactIA5Match ${IA5} SINGLE-VALUE )`,
  `( ${OWN_ARC}.2 NAME 'siteName' EQUALITY caseIgnoreIA5Match ${IA5} )`,
];
const MOUNT_CLASS = `( ${OWN_ARC}.3 NAME 'mount' SUP top STRUCTURAL MAY ( automountKey $ siteName $ description $ cn $ telephoneNumber $ seeAlso $ member ) )`;

/** For `startOpenLdap`. */
export const withMounts = (ldif = '') => ({
  tls: false,
  ldif,
  moreConfig: () =>
    entryLdif('cn=mounts,cn=schema,cn=config', {
      objectClass: 'olcSchemaConfig',
      cn: 'mounts',
      olcAttributeTypes: MOUNT_TYPES,
      olcObjectClasses: MOUNT_CLASS,
    }),
});

export function mountLdif(rdn, parent, more = {}) {
  const naming = Object.fromEntries(rdn.split('+').map((ava) => ava.split('=')));
  return entryLdif(`${rdn},${parent}`, { objectClass: 'mount', ...naming, ...more });
}

/** `ou=NAME`, holding `Data` and `data`. Each has a child `cn=both`, and one that the other lacks. */
export function twins(name) {
  const top = `ou=${name},${SUFFIX}`;
  const twin = (key, description) =>
    mountLdif(`automountKey=${key}`, top, { description }) +
    mountLdif('cn=both', `automountKey=${key},${top}`, { description: `in ${description}` }) +
    mountLdif(`cn=only-${description}`, `automountKey=${key},${top}`);
  return {
    top,
    upper: `automountKey=Data,${top}`,
    lower: `automountKey=data,${top}`,
    ldif: unitLdif(name) + twin('Data', 'upper') + twin('data', 'lower'),
  };
}
