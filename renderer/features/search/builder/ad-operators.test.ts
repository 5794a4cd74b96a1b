import { expect, test } from 'vitest';
import { ACTIVE_DIRECTORY } from '../../../../electron/dialects/active-directory';
import { Schema } from '../../../../shared/schema/schema';
import { STANDARD_SCHEMA } from '../../../../shared/schema/standard-schema';
import { editCondition, groupFromText, groupToText, newCondition, newGroup } from './conditions';
import { OPERATORS } from './operators';

const directory = { schema: new Schema(STANDARD_SCHEMA), style: ACTIVE_DIRECTORY.capabilities.filters };

function built(attribute, id, text) {
  const steps = [{ attribute }, { operator: OPERATORS.find((operator) => operator.id === id) }, { text }];
  const condition = steps.reduce((edited, fields) => editCondition(edited, fields, directory), newCondition());
  return groupToText(newGroup('all', [condition]), directory);
}

test.each([
  ['groupType', 'hasFlag', '2147483648', '(groupType:1.2.840.113556.1.4.803:=2147483648)'],
  ['member', 'inChain', 'CN=Kit (temp),DC=test', '(member:1.2.840.113556.1.4.1941:=CN=Kit \\28temp\\29,DC=test)'],
  ['objectSid', 'equal', 'S-1-5-255', '(objectSid=\\01\\01\\00\\00\\00\\00\\00\\05\\ff\\00\\00\\00)'],
])('%s %s is written, and read back', (attribute, id, text, filter) => {
  expect(built(attribute, id, text)).toBe(filter);
  expect(groupFromText(filter, directory).children).toMatchObject([{ attribute, operator: { id }, text }]);
});

test('"never" has two spellings', () => {
  expect(built('accountExpires', 'never', '')).toBe('(|(accountExpires=0)(accountExpires=9223372036854775807))');
});
