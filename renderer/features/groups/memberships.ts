import { entryQuery } from '../../directory/slots/entry-query';
import { request } from '../../workbench/requests/bridge';

export const { useAnswer: useMemberships, forget: forgetMemberships } = entryQuery((entry) =>
  request('group.memberships', entry),
);
