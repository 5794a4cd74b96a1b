import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseToolOutput } from '../../e2e/servers/tool-output';
import { anyValue, bytes, SEEDED } from '../../e2e/support/arbitraries';
import { modification } from '../model/modification';
import { changeToLdif, entryToLdif, ldifComment, ldifLine } from './writer';

test.each([
  ['plain', 'l: plain\n'],
  ['', 'l:\n'],
  ['Århus', 'l:: w4VyaHVz\n'],
  [' a', 'l:: IGE=\n'],
  ['a ', 'l:: YSA=\n'],
  [':a', 'l:: OmE=\n'],
  ['<a', 'l:: PGE=\n'],
  ['a\nb', 'l:: YQpi\n'],
])('writes %j as %j', (value, line) => {
  expect(ldifLine('l', value)).toBe(line);
});

test('any values come back from another reader, in lines of ASCII no longer than asked', () => {
  fc.assert(
    fc.property(fc.array(anyValue, { minLength: 1 }), fc.integer({ min: 2, max: 90 }), (values, foldAt) => {
      const ldif = entryToLdif({ dn: 'cn=é', attributes: [{ description: 'cn;lang-fr', values }] }, { foldAt });
      expect(ldif).toMatch(new RegExp(`^([ -~]{0,${foldAt}}\\n)+$`));
      expect(parseToolOutput(ldif)).toEqual([
        { dn: 'cn=é', attributes: { 'cn;lang-fr': values.map((value) => Buffer.from(value)) } },
      ]);
    }),
    SEEDED,
  );
});

test('writes each kind of change', () => {
  const modifications = [modification('replace', 'l'), modification('increment', 'uidNumber', [bytes('1')])];
  expect(changeToLdif({ type: 'modify', dn: 'cn=a', modifications })).toBe(
    'dn: cn=a\nchangetype: modify\nreplace: l\n-\nincrement: uidNumber\nuidNumber: 1\n-\n\n',
  );
  expect(changeToLdif({ type: 'moddn', dn: 'cn=a,o=x', newRdn: 'cn=b', deleteOldRdn: false, newSuperior: '' })).toBe(
    'dn: cn=a,o=x\nchangetype: moddn\nnewrdn: cn=b\ndeleteoldrdn: 0\nnewsuperior:\n\n',
  );
  expect(changeToLdif({ type: 'delete', dn: 'cn=a', controls: [{ oid: '1.2', critical: true }] })).toBe(
    'dn: cn=a\ncontrol: 1.2 true\nchangetype: delete\n\n',
  );
});

test('for display, secrets are masked and text is readable', () => {
  expect(ldifLine('USERPASSWORD;x-a', 'secret', { forDisplay: true })).toBe('USERPASSWORD;x-a: ••••••••\n');
  expect(ldifLine('l', 'Århus', { forDisplay: true })).toBe('l: Århus\n');
});

test('a comment cannot start a record', () => {
  expect(ldifComment('a\r\ndn: cn=b')).toBe('# a\n# dn: cn=b\n');
});
