import { expect, test } from 'vitest';
import { shorten } from './shorten';

const within = (most) => (text) => [...new Intl.Segmenter().segment(text)].length <= most;

test.each([
  ['Service Account 01', '', 11, 'Servic…t 01'],
  ['cn=Kit', ',ou=people,o=club', 12, 'cn=Kit,ou=p…'],
  ['cn=Service Account 01', ',o=club', 13, 'cn=Ser…t 01,…'],
  ['👩‍👩‍👧e\u0301abcde\u0301👩‍👩‍👧', '', 5, '👩‍👩‍👧e\u0301…e\u0301👩‍👩‍👧'],
  ['אבגדהוזחטי', '', 6, 'אבג…טי'],
  [`start${'x'.repeat(5000)}end`, '', 9, 'start…end'],
  ['no room', ',o=club', 0, '…'],
])('case %#: whole letters of both ends are kept', (text, rest, most, expected) => {
  expect(shorten(text, rest, within(most))).toBe(expected);
});
