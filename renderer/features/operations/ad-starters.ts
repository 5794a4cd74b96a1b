import { lineage, rdnLabel } from '../../../shared/model/dn-path';
import type { ServerInfo } from '../../../shared/model/server-info';
import type { Starter } from './starter';

const suits = ({ vendor }: ServerInfo): boolean => vendor === 'Active Directory';

function domainOf(dn: string): string {
  const labels = lineage(dn).reverse().map(rdnLabel);
  return labels.flatMap(({ type, value }) => (type.toLowerCase() === 'dc' ? [value] : [])).join('.');
}

export const AD_STARTERS: Starter[] = [
  {
    title: 'User',
    classes: ['user', 'organizationalPerson', 'person', 'top'],
    naming: 'cn',
    fields: ['givenName', 'sn', 'cn', 'sAMAccountName', 'userPrincipalName', 'unicodePwd', 'userAccountControl'],
    suits,
    notes: { sAMAccountName: 'The logon name.', unicodePwd: 'The password. Without one, the account starts disabled.' },
    choices: {
      userAccountControl: { 512: 'Enabled', 514: 'Disabled', 66048: 'Enabled, and the password never expires' },
    },
    suggest: (typed, parent) => ({
      cn: `${typed('givenName')} ${typed('sn')}`.trim() || typed('sAMAccountName'),
      userPrincipalName: typed('sAMAccountName') && `${typed('sAMAccountName')}@${domainOf(parent)}`,
      userAccountControl: '512',
    }),
  },
  {
    title: 'Group',
    classes: ['group', 'top'],
    naming: 'cn',
    fields: ['cn', 'sAMAccountName', 'groupType', 'description', 'member'],
    suits,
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
    suggest: (typed) => ({ sAMAccountName: typed('cn'), groupType: '-2147483646' }),
  },
];
