import type { Starter } from '../../../shared/model/starter';

const PERSON_CLASSES = ['inetOrgPerson', 'organizationalPerson', 'person', 'top'];

export const FULL_NAME = '{givenName} {sn}';

export const UNIT_STARTER: Starter = {
  title: 'Organizational unit',
  classes: ['organizationalUnit', 'top'],
  naming: 'ou',
  fields: ['ou', 'description'],
};

export const OTHER_STARTER: Starter = { title: 'Other', classes: [], naming: 'cn', fields: [] };

export const STANDARD_STARTERS: Starter[] = [
  {
    title: 'Person',
    classes: PERSON_CLASSES,
    naming: 'uid',
    fields: ['uid', 'givenName', 'sn', 'cn', 'mail'],
    suggestions: { cn: [FULL_NAME] },
  },
  { title: 'Group', classes: ['groupOfNames', 'top'], naming: 'cn', fields: ['cn', 'description', 'member'] },
  UNIT_STARTER,
  {
    title: 'POSIX account',
    classes: [...PERSON_CLASSES, 'posixAccount'],
    naming: 'uid',
    fields: ['uid', 'givenName', 'sn', 'cn', 'uidNumber', 'gidNumber', 'homeDirectory', 'loginShell'],
    freeNumber: 'uidNumber',
    suggestions: {
      cn: [FULL_NAME],
      gidNumber: ['{uidNumber}'],
      homeDirectory: ['/home/{uid}'],
      loginShell: ['/bin/bash'],
    },
  },
  {
    title: 'POSIX group',
    classes: ['posixGroup', 'top'],
    naming: 'cn',
    fields: ['cn', 'gidNumber', 'memberUid'],
    freeNumber: 'gidNumber',
  },
  OTHER_STARTER,
];
