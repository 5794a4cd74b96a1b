import type { Failure, Words } from '../../../shared/model/failure';
import { attributesOf, type ChangeRecord } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import { standardWrites } from '../standard/writes';

/** One result code stands for several causes. The text starts with a Windows error number; Samba adds words. */
const CAUSES: [RegExp, Words][] = [
  [
    /^0000052[46]:|sAMAccountName '.*' already in use/i,
    { message: 'Another account or group has this logon name.', advice: 'Choose another sAMAccountName.' },
  ],
  [
    /^000021C8:|userPrincipalName '.*' is already in use/i,
    { message: 'Another account has this userPrincipalName.', advice: 'Choose another one.' },
  ],
  [
    /^00002081:|SINGLE-VALUE attribute/,
    { message: 'An attribute takes only one value on this entry.', advice: 'Change the value instead of adding one.' },
  ],
  [
    /^000020B5:|^00000525:/,
    {
      message: 'A value names an entry that does not exist.',
      advice: 'Check DN values such as member, manager and managedBy.',
    },
  ],
];

const GROUP_TYPE: Words = {
  message: 'The server does not allow this scope for the group.',
  advice: 'Between global and domain local, a group must become universal first. Its members must fit the new scope.',
};

function wordsFor(record: ChangeRecord, { code, diagnostic = '' }: Failure): Words | undefined {
  const known = CAUSES.find(([pattern]) => pattern.test(diagnostic));
  if (known) return known[1];
  const names = attributesOf(record).map(({ description }) => description.toLowerCase());
  const onlyGroupType = names.length > 0 && names.every((name) => name === 'grouptype');
  return code === ResultCode.unwillingToPerform && onlyGroupType ? GROUP_TYPE : undefined;
}

export function explainRefusal(record: ChangeRecord, failure: Failure): Failure {
  return { ...standardWrites.explainRefusal(record, failure), ...wordsFor(record, failure) };
}
