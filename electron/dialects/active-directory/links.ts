import { textsOf, valuesOf } from '../../../shared/model/entry';
import { equalTo } from '../../../shared/model/filter';
import { holdsDns } from '../../../shared/model/matching';
import { attributesOf } from '../../../shared/model/modification';
import { formatSid, parseSid } from '../../../shared/values/sid';
import type { LinkDialect } from '../interface/links';
import { standardLinks } from '../standard/links';

export const adLinks: LinkDialect = {
  checkedIn: (record, schema) =>
    attributesOf(record).filter(({ description }) => holdsDns(schema.describe(description))),
  backLinks: { ...standardLinks.backLinks, directReports: ['manager'], managedObjects: ['managedBy'] },
  primaryGroups: {
    attributes: [...standardLinks.primaryGroups.attributes, 'objectSid', 'primaryGroupID'],
    // The account holds the end of the group's SID.
    filtersFor(account) {
      const [sid] = valuesOf(account, 'objectSid');
      const [rid] = textsOf(account, 'primaryGroupID');
      const groupSid = sid && rid && parseSid(formatSid(sid)?.replace(/(?<=-)\d+$/, rid) ?? '');
      return groupSid ? [equalTo('objectSid', groupSid)] : standardLinks.primaryGroups.filtersFor(account);
    },
  },
};
