import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyType, anyValue, failureOf, SEEDED } from '../../e2e/support/arbitraries';
import { checkDn, formatDn, parseDn } from './dn';
import { dnKey, isWithin, lineage, rdnLabel, rebaseDn, sameDn, splitDn } from './dn-path';

const anyRdns = fc.array(
  fc.record({ avas: fc.array(fc.record({ type: anyType, value: anyValue }), { minLength: 1, maxLength: 3 }) }),
  { maxLength: 4 },
);

test.each([
  ['', ''],
  ['cn=a\\,b,dc=x', 'cn=a\\,b,dc=x'],
  ['cn=a\\2Cb', 'cn=a\\,b'],
  ['cn=Gr\\C3\\B6\\C3\\9Fe', 'cn=Größe'],
  ['cn=YWI=,dc=x', 'cn=YWI=,dc=x'],
  ['cn=a#b', 'cn=a#b'],
  ['cn=\\#a\\ ', 'cn=\\#a\\ '],
  ['cn=end\\\\,dc=x', 'cn=end\\\\,dc=x'],
  ['cn=\\ff\\00', 'cn=\\ff\\00'],
  ['cn=,dc=x', 'cn=,dc=x'],
  ['1.2.3=#04024869', '1.2.3=#04024869'],
  [' CN = A B + sn = c , OU = x ; o = y ', 'CN=A B+sn=c,OU=x,o=y'],
  ['cn=" a, \\"b\\" ",dc=x', 'cn=\\ a\\, \\"b\\"\\ ,dc=x'],
  ['OID.2.5.4.3=a', '2.5.4.3=a'],
])('reads %j as %j', (text, printed) => {
  expect(formatDn(parseDn(text))).toBe(printed);
});

test.each([
  ['cn', 2],
  ['cn=a,', 5],
  ['=a', 0],
  ['cn=a\\', 5],
  ['cn=a\\zz', 5],
  ['cn="a', 5],
  ['cn=a<b', 4],
  ['cn=#0', 5],
])('refuses %j at %i', (text, position) => {
  expect(failureOf(() => parseDn(text))).toMatchObject({ kind: 'input', position });
});

test('printing and parsing give back the same values', () => {
  fc.assert(
    fc.property(anyRdns, (rdns) => {
      expect(parseDn(formatDn(rdns)).map(({ avas }) => ({ avas }))).toEqual(rdns);
    }),
    SEEDED,
  );
});

test('a key is its own key, and splits into as many steps as the DN', () => {
  fc.assert(
    fc.property(anyRdns, (rdns) => {
      const key = dnKey(formatDn(rdns));
      expect(dnKey(key)).toBe(key);
      expect(lineage(key)).toHaveLength(rdns.length);
    }),
    SEEDED,
  );
});

test('compares by meaning, not by spelling', () => {
  expect(sameDn('cn=A B,ou=x', 'CN=a  b, OU=X')).toBe(true);
  expect(sameDn('cn=a+sn=b', 'SN=B+cn=\\41')).toBe(true);
  expect(sameDn('cn=a\\,ou=x', 'cn=a,ou=x')).toBe(false);
  expect(isWithin('cn=a, OU=X', 'ou=x')).toBe(true);
  expect(isWithin('cn=a\\,ou=x', 'ou=x')).toBe(false);
  expect(isWithin('ou=x', '')).toBe(true);
});

test('parts of a DN keep their spelling', () => {
  expect(splitDn('ou=x\\2Cy, DC=Example')).toEqual({ rdn: 'ou=x\\2Cy', parent: 'DC=Example' });
  expect(rebaseDn('cn=a\\2Cb,OU=Old,dc=x', 'ou=old,dc=x', 'ou=new')).toBe('cn=a\\2Cb,ou=new');
});

test('labels are readable, and a DN that does not parse is shown raw', () => {
  expect(rdnLabel('ou=Gr\\C3\\B6\\C3\\9Fe\\2C x,dc=y')).toEqual({ type: 'ou', value: 'Größe, x' });
  expect(rdnLabel('cn=a+sn=b')).toEqual({ type: 'cn', value: 'a + sn=b' });
  expect(rdnLabel('cn=a"b,dc=y')).toEqual({ type: '', value: 'cn=a"b' });
});

test('the quick check refuses exactly what the parser does', () => {
  const piece = fc.constantFrom('cn=', 'dc=a', ',', ',', ' ', 'b.c', '=', '#', '\\', '+', '1', '"', '\n', 'oid.');
  const outcome = (read, text) => {
    try {
      read(text);
      return 'accepted';
    } catch (error) {
      return error.message;
    }
  };
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const text = `cn=${pieces.join('')}`;
      expect(outcome(checkDn, text)).toBe(outcome(parseDn, text));
    }),
    SEEDED,
  );
});

test('spaces alone are the root, with nothing above it', () => {
  expect([parseDn(' '), lineage(' ')]).toEqual([[], []]);
});
