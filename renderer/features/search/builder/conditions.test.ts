import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { anyFilter, bytes, SEEDED } from '../../../../e2e/support/arbitraries';
import { ACTIVE_DIRECTORY } from '../../../../electron/dialects/active-directory';
import { formatFilter } from '../../../../shared/model/filter';
import { parseFilter } from '../../../../shared/model/filter-parser';
import { Schema } from '../../../../shared/schema/schema';
import { STANDARD_SCHEMA } from '../../../../shared/schema/standard-schema';
import { setTimeZone } from '../../../../shared/values/time-zone';
import { checkCondition, editCondition, groupFromText, groupToText, newCondition, newGroup } from './conditions';
import { OPERATORS } from './operators';

const directory = { schema: new Schema(STANDARD_SCHEMA) };

function condition(attribute, label, text, more = {}) {
  const operator = OPERATORS.find((one) => one.label === label);
  return editCondition(editCondition(newCondition(), { attribute, operator }, directory), { text, ...more }, directory);
}
const written = (...children) => groupToText(newGroup('all', children), directory);
const withoutSources = (part) =>
  part.children ? { ...part, children: part.children.map(withoutSources) } : { ...part, source: undefined };

afterEach(() => setTimeZone(''));

test.each([
  ['cn', 'is', '*)(uid=*', '(cn=\\2a\\29\\28uid=\\2a)'],
  ['cn', 'at least', 'm', '(cn>=m)'],
  ['cn', 'at most', 'm\\', '(cn<=m\\5c)'],
  ['cn', 'like (with *)', 'a*(b)*c', '(cn=a*\\28b\\29*c)'],
  ['cn', 'contains', 'a* b', '(cn=*a\\2a b*)'],
  ['cn', 'starts with', 'é', '(cn=é*)'],
  ['cn', 'ends with', '*', '(cn=*\\2a)'],
  ['cn', 'contains words', 'kit ray', '(cn=*kit*ray*)'],
  ['cn', 'sounds like', 'smith', '(cn~=smith)'],
  ['cn', 'is present', '', '(cn=*)'],
  ['member', 'is', 'cn=Kit (temp),dc=test', '(member=cn=Kit \\28temp\\29,dc=test)'],
  [
    'objectGUID',
    'is',
    '03020100-0504-0706-0809-0a0b0c0d0eff',
    `(objectGUID=${'\\00\\01\\02\\03\\04\\05\\06\\07\\08\\09\\0a\\0b\\0c\\0d\\0e\\ff'})`,
  ],
  ['modifyTimestamp', 'at least', '2024-07-01', '(modifyTimestamp>=20240630220000Z)'],
  ['modifyTimestamp', 'at most', '2024-01-31', '(modifyTimestamp<=20240131225959Z)'],
  ['modifyTimestamp', 'is', '2024-01-31T00:00:00', '(modifyTimestamp=20240130230000Z)'],
  ['modifyTimestamp', 'is', '2024-01-31T23:59:59', '(modifyTimestamp=20240131225959Z)'],
])('%s %s %s, both ways', (attribute, label, text, filter) => {
  setTimeZone('Europe/Berlin');
  expect(written(condition(attribute, label, text))).toBe(filter);
  expect(groupFromText(filter, directory).children).toMatchObject([{ attribute, text, operator: { label } }]);
});

test('a day is all of its seconds, and Active Directory gets its fraction', () => {
  setTimeZone('UTC');
  const root = newGroup('all', [condition('createTimestamp', 'is', '2024-02-29')]);
  expect(groupToText(root, { ...directory, style: ACTIVE_DIRECTORY.capabilities.filters })).toBe(
    '(&(createTimestamp>=20240229000000.0Z)(createTimestamp<=20240229235959.0Z))',
  );
});

test('groups nest, and what is unfinished or wrong is left out', () => {
  const none = newGroup('none', [condition('l', 'is', 'x'), condition('l', 'is', '')]);
  const exact = condition('ou', 'extensible match', 'A*', {
    matchingRule: 'caseExactMatch',
    dnAttributes: true,
    negated: true,
  });
  const wrong = condition('cn=*)(uid', 'is', 'x');
  expect(written(none, exact, wrong, newGroup('any'))).toBe('(&(!(|(l=x)))(!(ou:dn:caseExactMatch:=A\\2a)))');
  expect(checkCondition(wrong, directory)).toEqual({ problem: 'This is not an attribute name.' });
});

test('typed text is only ever a value', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'*()\\=&|! \0aé'), minLength: 1 }), (text) => {
      expect(parseFilter(written(condition('cn', 'is', text)))).toEqual({
        type: 'equal',
        attribute: 'cn',
        value: bytes(text),
      });
      expect(parseFilter(written(condition('cn', 'contains', text)))).toMatchObject({ any: [bytes(text)] });
    }),
    SEEDED,
  );
});

test('any filter can be written again from the fields that show it', () => {
  const plain = (filter) => {
    if (filter.type === 'not') return { ...filter, filter: plain(filter.filter) };
    if (!filter.filters) return filter;
    return filter.filters.length === 1 ? plain(filter.filters[0]) : { ...filter, filters: filter.filters.map(plain) };
  };
  const meaning = (text) => formatFilter(plain(parseFilter(text)));
  fc.assert(
    fc.property(anyFilter, (filter) => {
      const text = formatFilter(filter);
      expect(meaning(groupToText(withoutSources(groupFromText(text, directory)), directory))).toBe(meaning(text));
    }),
    SEEDED,
  );
});
