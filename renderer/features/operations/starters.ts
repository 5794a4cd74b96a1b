import { AD_STARTERS } from './ad-starters';
import type { Starter } from './starter';

const PERSON_CLASSES = ['inetOrgPerson', 'organizationalPerson', 'person', 'top'];

const fullName = (typed: (attribute: string) => string): string => `${typed('givenName')} ${typed('sn')}`.trim();

export const STARTERS: Starter[] = [
  ...AD_STARTERS,
  {
    title: 'Person',
    classes: PERSON_CLASSES,
    naming: 'uid',
    fields: ['uid', 'givenName', 'sn', 'cn', 'mail'],
    suggest: (typed) => ({ cn: fullName(typed) }),
  },
  { title: 'Group', classes: ['groupOfNames', 'top'], naming: 'cn', fields: ['cn', 'description', 'member'] },
  {
    title: 'Organizational unit',
    classes: ['organizationalUnit', 'top'],
    naming: 'ou',
    fields: ['ou', 'description'],
    suits: () => true,
  },
  {
    title: 'POSIX account',
    classes: [...PERSON_CLASSES, 'posixAccount'],
    naming: 'uid',
    fields: ['uid', 'givenName', 'sn', 'cn', 'uidNumber', 'gidNumber', 'homeDirectory', 'loginShell'],
    freeNumber: 'uidNumber',
    suggest: (typed) => ({
      cn: fullName(typed),
      gidNumber: typed('uidNumber'),
      homeDirectory: typed('uid') && `/home/${typed('uid')}`,
      loginShell: '/bin/bash',
    }),
  },
  {
    title: 'POSIX group',
    classes: ['posixGroup', 'top'],
    naming: 'cn',
    fields: ['cn', 'gidNumber', 'memberUid'],
    freeNumber: 'gidNumber',
  },
  { title: 'Other', classes: [], naming: 'cn', fields: [], suits: () => true },
];
