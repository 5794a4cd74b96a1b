import { expect, test } from 'vitest';
import { Schema } from '../schema/schema';
import { STANDARD_SCHEMA } from '../schema/standard-schema';
import { dnFollower } from './dn-follower';
import { WITHOUT_SCHEMA } from './dn-matcher';
import { rebaseDn } from './dn-path';

const { names } = new Schema({
  attributeTypes: [
    ...STANDARD_SCHEMA.attributeTypes,
    "( 1.2.3 NAME ( 'key' 'keyName' ) EQUALITY caseExactMatch )",
    "( 1.2.4 NAME 'site' EQUALITY caseIgnoreMatch )",
  ],
});

test.each([
  ['key=Data,o=x', 'KEY=Data, O=X'],
  ['key=Data,o=x', 'keyName=\\44ata,organizationName=x'],
  ['key=Data,o=x', 'OID.1.2.3="Data";2.5.4.10=x'],
  ['cn=a,key=A b,o=x', 'cn=A,key=A  b ,o=x'],
  ['site=North,o=x', 'site=north,o=x'],
  ['key=A+cn=b,o=x', 'CN=B+keyName=A,o=x'],
  ['telephoneNumber=555-0100,o=x', 'telephoneNumber=555 01 00,o=x'],
  ['uidNumber=007,o=x', 'uidNumber=7,o=x'],
])('%s and %s name one entry', (a, b) => {
  expect([names.same(a, b), names.isWithin(`cn=c,${a}`, b)]).toEqual([true, true]);
  expect(rebaseDn(`cn=C,${a}`, b, 'o=y')).toBe('cn=C,o=y');
});

test.each([
  ['key=Data,o=x', 'key=data,o=x'],
  ['cn=a,key=Data,o=x', 'cn=a,key=data,o=x'],
  ['key=Été,o=x', 'key=été,o=x'],
  ['key=A+cn=b,o=x', 'key=a+cn=b,o=x'],
  ['undefinedType=A,o=x', 'undefinedType=a,o=x'],
  ['key=A"b,o=x', 'key=a"b,o=x'],
])('%s and %s are two entries, also before the schema is read', (a, b) => {
  for (const matcher of [names, WITHOUT_SCHEMA])
    expect([matcher.same(a, b), matcher.isWithin(`cn=c,${a}`, b)]).toEqual([false, false]);
});

test('the usual naming types need no schema', () => {
  expect(WITHOUT_SCHEMA.same('UID=Ann,OU=People,DC=X', 'userid=ann, 2.5.4.11=people,domainComponent=x')).toBe(true);
});

test('a rename takes along what lies below the entry in any spelling, and nothing of its twin', () => {
  const follow = dnFollower([{ type: 'moddn', dn: 'key=A,o=x', newDn: 'key=B,o=x' }], undefined, names);
  expect(['cn=c,keyName=A,O=X', 'cn=c,key=a,o=x'].map(follow)).toEqual(['cn=c,key=B,o=x', 'cn=c,key=a,o=x']);
});
