import { expect, test } from 'vitest';
import { schemaForFiles } from '../dialects/role-hints';
import { suffixReplacer } from './replace-suffix';

const B = 'dc=example,dc=test';

function move(description, text, { from = `ou=team,${B}`, to = `ou=crew,${B}` } = {}) {
  const left = new Set();
  const entry = { dn: `cn=a,${from}`, attributes: [{ description, values: [Buffer.from(text)] }] };
  const [value] = suffixReplacer({ from, to }, schemaForFiles(), left)(entry).attributes[0].values;
  return [Buffer.from(value).toString(), ...left];
}

test.each([
  ['memberURL', `ldap:///ou=team,${B}??sub?(manager=uid=a,ou=team,${B})`],
  [
    'aci',
    `(target="ldap:///uid=*,ou=team,${B}")(version 3.0; acl "a"; allow (all) userdn="ldap:///uid=a,ou=team,${B} || ldap:///self";)`,
  ],
  ['olcAccess', `{0}to dn.regex="^uid=([^,]+),ou=team,${B}$" by dn.exact=cn=a,ou=team,${B} write`],
  ['nsRoleFilter', `(manager=uid=a,ou=team,${B})`],
  ['gPLink', `[LDAP://cn={1},ou=team,${B};0]`],
  ['otherWellKnownObjects', `B:4:00ff:cn=a,ou=team,${B}`],
  ['managedBy', `cn=a,ou=team,${B}`],
  ['uniqueMember', `cn=a,ou=team,${B}#'01'B`],
])('%s follows the suffix', (description, text) => {
  expect(move(description, text)).toEqual([text.replaceAll('ou=team', 'ou=crew')]);
});

test('other spellings are found, and the new suffix is escaped as its place needs', () => {
  expect(move('memberURL', 'ldap:///OU=Team,%20dc=example%2Cdc=test??one')).toEqual([`ldap:///ou=crew,${B}??one`]);
  const odd = { from: `ou=Größe\\, alt,${B}`, to: `ou=a (b)?,${B}` };
  expect(move('memberURL', `ldap:///ou=Gr%C3%B6%C3%9Fe%5C,%20alt,${B}`, odd)).toEqual([`ldap:///ou=a%20(b)%3F,${B}`]);
});

test.each([`ldap:///ou=team,${B}ing`, `ldap:///ou=team,${B},o=more`, `ldap:///xou=team,${B}`])(
  '%s names another place',
  (text) => {
    expect(move('memberURL', text)).toEqual([text]);
  },
);

test.each([
  ['description', `See ou=team,${B} for more`, undefined],
  ['ref', `ldap://other.example.test/ou=team,${B}`, undefined],
  ['olcAccess', `to dn=ou=team,${B} by * read`, `ou=two words,${B}`],
])('%s is left alone, and named', (description, text, to) => {
  expect(move(description, text, { to })).toEqual([text, description]);
});
