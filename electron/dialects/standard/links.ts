import { textsOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import type { LinkDialect } from '../interface/links';

export const standardLinks: LinkDialect = {
  checkedIn: () => [],
  backLinks: { memberOf: ['member', 'uniqueMember'] },
  primaryGroups: {
    attributes: ['objectClass', 'gidNumber'],
    filtersFor(account) {
      const isPosix = textsOf(account, 'objectClass').some((name) => name.toLowerCase() === 'posixaccount');
      return isPosix ? textsOf(account, 'gidNumber').map((gid) => equalTo('gidNumber', gid)) : [];
    },
  },
};
