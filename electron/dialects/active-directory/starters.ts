import type { Starter } from '../../../shared/model/starter';
import { FULL_NAME, OTHER_STARTER, UNIT_STARTER } from '../standard/starters';

const USER: Starter = {
  title: 'User',
  classes: ['user', 'organizationalPerson', 'person', 'top'],
  naming: 'cn',
  fields: ['givenName', 'sn', 'cn', 'sAMAccountName', 'userPrincipalName', 'unicodePwd', 'userAccountControl'],
  notes: { sAMAccountName: 'The logon name.', unicodePwd: 'The password. Without one, the account starts disabled.' },
  choices: {
    userAccountControl: { 512: 'Enabled', 514: 'Disabled', 66048: 'Enabled, and the password never expires' },
  },
  suggestions: {
    cn: [FULL_NAME, '{sAMAccountName}'],
    userPrincipalName: ['{sAMAccountName}@{@domain}'],
    userAccountControl: ['512'],
  },
};

const GROUP: Starter = {
  title: 'Group',
  classes: ['group', 'top'],
  naming: 'cn',
  fields: ['cn', 'sAMAccountName', 'groupType', 'description', 'member'],
  choices: {
    groupType: {
      '-2147483646': 'Security, global',
      '-2147483644': 'Security, domain local',
      '-2147483640': 'Security, universal',
      2: 'Distribution, global',
      4: 'Distribution, domain local',
      8: 'Distribution, universal',
    },
  },
  suggestions: { sAMAccountName: ['{cn}'], groupType: ['-2147483646'] },
};

export const AD_STARTERS = [USER, GROUP, UNIT_STARTER, OTHER_STARTER];
