import type { Failure, Words } from '../../../shared/model/failure';
import { attributesOf, type ChangeRecord } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import { ALREADY_MEMBER, explainingBy, NOT_MEMBER } from '../standard/refusals';

const OTHER_NAME = 'Choose another sAMAccountName.';
const OTHER_PRIMARY = 'Give those accounts another primaryGroupID first.';

/** One result code stands for several causes. The text starts with a Windows error number (MS-ERREF 2.2); Samba adds words. */
const explainByText = explainingBy([
  [/^0000052[46]:|sAMAccountName '.*' already in use/i, 'Another account or group has this logon name.', OTHER_NAME],
  [/^00000563:/, 'A local group has this logon name.', OTHER_NAME],
  [
    /^00000523:/,
    'This is not a valid logon name.',
    'Use at most 20 characters for a user, and none of " [ ] : ; | = + * ? < > / \\ ,',
  ],
  [
    /^000021C8:|userPrincipalName '.*' is already in use/i,
    'Another account has this userPrincipalName.',
    'Choose another one.',
  ],
  [
    /^000021C7:|spn\[.*would cause a conflict|servicePrincipalName '.*' (is )?already in use/i,
    'Another account has this servicePrincipalName.',
    'Remove it there first, or choose another one.',
  ],
  [
    /already set via primaryGroupID/,
    'The entry is already a member: this is its primary group.',
    'A primary group does not list its members.',
  ],
  [/^00000(528|562):|Attribute member already exists/, ...ALREADY_MEMBER],
  [/^00000(529|561):|Attribute member (already deleted|doesn't exist)/, ...NOT_MEMBER],
  [
    /^0000055E:|^00002149:|still the primaryGroupID/i,
    'The group is still the primary group of an account.',
    OTHER_PRIMARY,
  ],
  [
    /^0000052D:/i,
    "The password is missing, or breaks the domain's rules.",
    'Set one that meets them. An account without a password must stay disabled.',
  ],
  [
    /^00002081:|SINGLE-VALUE attribute/,
    'An attribute takes only one value on this entry.',
    'Change the value instead of adding one.',
  ],
  [
    /^00002082:/,
    'A value is too long, too short or out of range for its attribute.',
    'Correct the value that the server names.',
  ],
  [
    /^000020B5:|^00000525:|^0000056B:/i,
    'A value names an entry that does not exist.',
    'Check DN values such as member, manager and managedBy.',
  ],
  [
    /^0000214[2-8]:|^0000056C:/i,
    "The group's scope does not allow this member.",
    'A global group holds only accounts and global groups of its domain, and a universal one no local groups.',
  ],
  [
    /^0000209A:|^000020B1:/i,
    'The server alone writes one of these attributes.',
    'Leave it out. For memberOf, change member of the group.',
  ],
  [
    /^0000055[BC]:|^000020CE:/i,
    'The domain needs this built-in entry as it is.',
    'It cannot be deleted or changed in this way.',
  ],
  [/^00002099:/, 'An entry of this class cannot stand below that parent.', 'Choose another parent.'],
  [/^0000216D:/i, 'You have added as many computers as the domain allows.', 'Have an administrator add it.'],
]);

const BY_ATTRIBUTE = new Map<string, Words>([
  [
    'grouptype',
    {
      message: 'The server does not allow this scope for the group.',
      advice:
        'Between global and domain local, a group must become universal first. Its members must fit the new scope.',
    },
  ],
  [
    'primarygroupid',
    {
      message: 'Only a group that the account is a member of can become its primary group.',
      advice: 'Add it to that group first.',
    },
  ],
]);

export function explainRefusal(record: ChangeRecord, failure: Failure): Failure {
  const explained = explainByText(record, failure);
  const [name = '', ...others] = new Set(attributesOf(record).map(({ description }) => description.toLowerCase()));
  const isOpen = explained.message === failure.message && failure.code === ResultCode.unwillingToPerform;
  return { ...explained, ...(isOpen && others.length === 0 && BY_ATTRIBUTE.get(name)) };
}
