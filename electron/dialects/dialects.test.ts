import { describe, expect, test } from 'vitest';
import { toBytes, toText } from '../../shared/model/bytes';
import { suggestedValues } from '../../shared/model/starter';
import { Schema } from '../../shared/schema/schema';
import { STANDARD_SCHEMA } from '../../shared/schema/standard-schema';
import { ACTIVE_DIRECTORY } from './active-directory';
import { withLateLinks } from './late-links';
import { OPENLDAP } from './openldap';
import { DIALECTS, recognise } from './registry';
import { roleHintsFor } from './role-hints';

const entry = (dn, attributes) => ({
  dn,
  attributes: Object.entries(attributes).map(([description, texts]) => ({
    description,
    values: [texts].flat().map(toBytes),
  })),
});

test.each([
  [{ supportedCapabilities: '1.2.840.113556.1.4.800' }, 'Active Directory'],
  [{ objectClass: ['top', 'OpenLDAProotDSE'] }, 'OpenLDAP'],
  [{ vendorName: '389 Project', vendorVersion: '389-Directory/2.3.1' }, '389 DS'],
  [{ vendorName: 'Larch' }, 'Larch'],
  [{ vendorName: 'Another' }, 'unknown'],
  [{}, 'unknown'],
])('a root DSE with %j is that of %s', (attributes, vendor) => {
  expect(recognise(entry('', attributes)).vendor).toBe(vendor);
});

test('each dialect has a name of its own, and tells the window nothing but data', () => {
  expect(new Set(DIALECTS.map(({ vendor }) => vendor)).size).toBe(DIALECTS.length);
  for (const { capabilities } of DIALECTS) expect(JSON.parse(JSON.stringify(capabilities))).toEqual(capabilities);
});

test('a role comes from the schema first, then from the names that the dialects know', () => {
  const attributeTypes = [
    "( 1.1 NAME 'title' )",
    "( 1.2 NAME 'entryUUID' NO-USER-MODIFICATION USAGE directoryOperation )",
    "( 1.3 NAME ( 'pwdReset' 'mustChange' ) USAGE directoryOperation )",
    "( 1.4 NAME 'pwdEndTime' NO-USER-MODIFICATION USAGE directoryOperation )",
    "( 1.5 NAME 'memberOf' )",
    "( 1.6 NAME 'parentid' )",
  ];
  const schema = new Schema({ attributeTypes }, roleHintsFor(OPENLDAP));
  const names = 'title entryUUID MUSTCHANGE pwdEndTime memberOf parentid nsUniqueId objectSid aci constructor';
  expect(Object.fromEntries(names.split(' ').map((name) => [name, schema.describe(name).role]))).toEqual({
    title: 'user',
    entryUUID: 'kept',
    MUSTCHANGE: 'administered',
    pwdEndTime: 'kept',
    memberOf: 'computed',
    parentid: 'user',
    nsUniqueId: 'kept',
    objectSid: 'kept',
    aci: 'administered',
    constructor: 'user',
  });
});

describe('links among new entries', () => {
  const schema = new Schema(STANDARD_SCHEMA);
  const adds = [
    { type: 'add', ...entry('cn=a', { cn: 'a', seeAlso: ['cn=old', 'CN=B'] }) },
    { type: 'add', ...entry('cn=b', { cn: 'b', seeAlso: 'cn=a' }) },
  ];

  test('wait where the server checks them, and only those to a missing entry', () => {
    const [first, second, late, ...rest] = withLateLinks(ACTIVE_DIRECTORY, schema, adds);
    expect(first).toEqual({ type: 'add', ...entry('cn=a', { cn: 'a', seeAlso: 'cn=old' }) });
    expect(second).toBe(adds[1]);
    expect([late.dn, late.modifications[0].attribute.values.map(toText), rest]).toEqual(['cn=a', ['CN=B'], []]);
  });

  test('go with their adds elsewhere', () => {
    expect(withLateLinks(OPENLDAP, schema, adds)).toEqual(adds);
  });
});

test('a starter suggests nothing from empty fields, and takes typed braces as text', () => {
  const [user] = ACTIVE_DIRECTORY.capabilities.starters;
  const suggested = (typed) =>
    Object.fromEntries(suggestedValues(user, (name) => typed[name] ?? '', 'CN=Users,DC=ad,DC=test'));
  expect(suggested({})).toEqual({ cn: '', userPrincipalName: '', userAccountControl: '512' });
  expect(suggested({ sAMAccountName: 'kit' })).toMatchObject({ cn: 'kit', userPrincipalName: 'kit@ad.test' });
  expect(suggested({ sn: '{givenName}$&', sAMAccountName: 'kit' }).cn).toBe('{givenName}$&');
});
