import { parentDn } from '../../../shared/model/dn-path';
import type { Failure, Words } from '../../../shared/model/failure';
import type { ChangeRecord } from '../../../shared/model/modification';
import { ResultCode } from '../../../shared/model/result-codes';
import type { WriteDialect } from '../interface/writes';

/** A pattern for the server's text, and the words for it. `$1` is what the pattern caught. */
export type Cause = [pattern: RegExp, message: string, advice: string];

const MEMBERS = /^(member|uniqueMember|memberUid)$/i;

export const ALREADY_MEMBER = [
  'The entry is already a member of the group.',
  'Refresh the group to see its members.',
] as const;
export const NOT_MEMBER = ['The entry is not a member of the group.', 'Refresh the group to see its members.'] as const;

const words = ([message, advice]: readonly [string, string]): Words => ({ message, advice });

function onlyChangesMembers(record: ChangeRecord, operation: string): boolean {
  const changes = record.type === 'modify' ? record.modifications : [];
  return (
    changes.length > 0 &&
    changes.every((item) => item.operation === operation && MEMBERS.test(item.attribute.description))
  );
}

function wordsByRecord(record: ChangeRecord, { code, diagnostic = '' }: Failure): Words | undefined {
  const exists = code === ResultCode.attributeOrValueExists || code === ResultCode.entryAlreadyExists;
  if (exists && onlyChangesMembers(record, 'add')) return words(ALREADY_MEMBER);
  if (code === ResultCode.noSuchAttribute && onlyChangesMembers(record, 'delete')) return words(NOT_MEMBER);
  if (
    code === ResultCode.objectClassViolation &&
    /(requires|missing) attribute ['"](unique)?member['"]/i.test(diagnostic)
  )
    return record.type === 'add'
      ? words(['A group of this class needs at least one member.', 'Give it one.'])
      : words([
          'This is the last member, and a group of this class needs one.',
          'Add another first, or delete the group.',
        ]);
  if (code === ResultCode.noSuchObject && record.type === 'add')
    return words([`Its parent, ${parentDn(record.dn)}, does not exist.`, 'Add that first, or check the DN.']);
  if (code === ResultCode.noSuchObject && record.type === 'moddn' && /superior|parent/i.test(diagnostic))
    return words(['The new parent does not exist.', 'Add that first, or check its DN.']);
  // Neither of these asks for a DN, so none can be taken.
  if (code === ResultCode.entryAlreadyExists && record.type === 'modify')
    return words(['A value is there already, in this entry or in another.', "The server's message may say which."]);
  if (code === ResultCode.entryAlreadyExists && record.type === 'delete')
    return words(['Something still depends on this entry.', "The server's message may say what."]);
  return undefined;
}

/** Asks the server's text first, and then what was sent. */
export function explainingBy(causes: readonly Cause[]): WriteDialect['explainRefusal'] {
  return (record, failure) => {
    for (const [pattern, message, advice] of causes) {
      const found = pattern.exec(failure.diagnostic ?? '');
      if (found) return { ...failure, message: message.replace('$1', () => found[1] ?? ''), advice };
    }
    return { ...failure, ...wordsByRecord(record, failure) };
  };
}
