import { expect, test } from 'vitest';
import { parseLdapUrl } from './ldap-url';
import { isLoopback, splitUrls } from './server-urls';

test('only loopback names count as loopback', () => {
  const hosts = [
    'localhost',
    '127.0.0.1',
    '127.9.8.7',
    '[::1]',
    '127.0.0.1.example.test',
    'localhost.example.test',
    '127.0.0.999',
    '192.0.2.1',
    '[2001:db8::1]',
  ];
  expect(hosts.filter((host) => isLoopback(parseLdapUrl(host)))).toEqual(hosts.slice(0, 4));
});

test('lists of servers split where a DN does not', () => {
  expect(splitUrls(' a, b:636 ')).toEqual(['a', 'b:636']);
  expect(splitUrls('ldap://a/ou=x y,dc=z ldaps://b,ldaps://c/')).toEqual([
    'ldap://a/ou=x y,dc=z',
    'ldaps://b',
    'ldaps://c/',
  ]);
});
