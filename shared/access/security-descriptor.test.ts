import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../e2e/support/seeded';
import { fromHex, toHex } from '../model/bytes';
import { describeAce, describeDaclChange } from './ace-wording';
import { isProtected, OWN_DENIAL, withDenial, withoutDenial } from './deletion-protection';
import { EVERYONE, makeAce, readDacl, withAce, withDacl } from './security-descriptor';

const USER = 'bf967aba-0de6-11d0-a285-00aa003049e2';
const [WORLD, SYSTEM] = ['010100000000000100000000', '010100000000000512000000'];
const ACES = [
  `05002800 01000000 01000000 ba7a96bfe60dd011a28500aa003049e2 ${SYSTEM}`,
  '63000c00 00000000 cafebabe',
  `00121400 94000200 ${WORLD}`,
].join('');
const hex = (text) => fromHex(text.replaceAll(' ', ''));
// The owner lies after the DACL, which ends in four spare bytes.
const SAMPLE = hex(`01000484 68000000 00000000 00000000 14000000 04005400 03000000 ${ACES} 01020304 ${SYSTEM}`);

test('a DACL is read with its object types, and with ACEs of unknown types', () => {
  expect(readDacl(SAMPLE).map(describeAce)).toEqual([
    `Allow S-1-5-18: create children of ${USER}`,
    'An ACE of type 99',
    'Allow Everyone: list children, read attributes, list object, read permissions (here and below)',
  ]);
  expect(toHex(makeAce('allow', 'S-1-5-18', 1, { objectType: USER }).body)).toBe(toHex(readDacl(SAMPLE)[0].body));
});

test('a denial goes first, what follows the DACL moves along, and lifting it gives the same bytes', () => {
  const guarded = withDacl(SAMPLE, withDenial(readDacl(SAMPLE), OWN_DENIAL));
  const header = '01000484 7c000000 00000000 00000000 14000000 04006800 04000000';
  expect(toHex(guarded)).toBe(toHex(hex(`${header} 01001400 40000100 ${WORLD} ${ACES} 01020304 ${SYSTEM}`)));
  expect(describeDaclChange(guarded, SAMPLE)).toEqual(['Removes “Deny Everyone: delete, delete subtree”']);
  expect(withDenial(readDacl(guarded), OWN_DENIAL)).toBeUndefined();
  expect(toHex(withDacl(guarded, withoutDenial(readDacl(guarded), OWN_DENIAL)))).toBe(toHex(SAMPLE));
});

test('an allow goes before what is inherited', () => {
  const ace = makeAce('allow', EVERYONE, 4);
  expect(withAce(readDacl(SAMPLE), ace).indexOf(ace)).toBe(2);
});

test('lifting keeps what else the ACE denies, and what it hands down', () => {
  const left = withoutDenial([makeAce('deny', EVERYONE, OWN_DENIAL | 2, { flags: 2 })], OWN_DENIAL);
  expect([isProtected(left), ...left.map(describeAce)]).toEqual([
    false,
    'Deny Everyone: delete children (here and below)',
    'Deny Everyone: delete, delete subtree (only below)',
  ]);
});

test('a damaged descriptor is refused, or is written back as it was', () => {
  const seen = new Set();
  const damage = fc.array(fc.tuple(fc.nat(SAMPLE.length - 1), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(damage, fc.option(fc.nat(SAMPLE.length)), (changes, length) => {
    const bytes = SAMPLE.slice(0, length ?? undefined);
    for (const [at, byte] of changes) bytes[at] = byte;
    let aces = null;
    try {
      aces = readDacl(bytes);
    } catch (error) {
      expect(error.failure?.kind, error.stack).toBe('input');
    }
    seen.add(aces === null);
    if (!aces) return;
    expect(toHex(withDacl(bytes, aces))).toBe(toHex(bytes));
    const denied = withDenial(aces, OWN_DENIAL) ?? aces;
    expect(readDacl(withDacl(bytes, denied)).map(describeAce)).toEqual(denied.map(describeAce));
  });
  fc.assert(property, fuzzing(1000));
  expect(seen.size).toBe(2);
});
