import { expect, test } from 'vitest';
import { distinctEntries, EntryCounts } from './entry-counts';

const add = (dn) => ({ type: 'add', dn, attributes: [] });
const modify = (dn) => ({ type: 'modify', dn, modifications: [] });
const rename = (dn, newRdn) => ({ type: 'moddn', dn, newRdn, deleteOldRdn: true });
const remove = (dn) => ({ type: 'delete', dn });

test.each([
  ['two spellings of one DN', [modify('cn=a,o=x'), modify('CN=A, o=x'), modify('cn=b,o=x')], { modify: 2 }],
  [
    'an entry under three names',
    [modify('cn=a,o=x'), rename('cn=a,o=x', 'cn=b'), rename('cn=b,o=x', 'cn=c'), modify('cn=c,o=x')],
    { modify: 1, moddn: 1 },
  ],
  [
    'two entries under one name',
    [modify('cn=a,o=x'), remove('cn=a,o=x'), add('cn=a,o=x'), modify('cn=a,o=x')],
    { modify: 2, delete: 1, add: 1 },
  ],
])('%s', (_, records, expected) => {
  expect(new EntryCounts(records).byType).toEqual({ add: 0, delete: 0, modify: 0, moddn: 0, ...expected });
});

test('a DN that does not parse is still counted', () => {
  expect(distinctEntries([modify('cn=a'), modify('cn=A'), modify('no\\')])).toBe(2);
});
