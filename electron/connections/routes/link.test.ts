import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { fingerprintOf } from '../../../e2e/servers/client-certificates';
import { ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { startProxy } from '../../../e2e/servers/proxy';
import { COMPANY, personDn } from '../../../e2e/servers/sample-data';
import { freePort, PASSWORD } from '../../../e2e/servers/support';
import { asIfRemote, forThisTest, openWith, profileWith, scriptedUser } from '../../../e2e/support/connecting';
import { larch } from '../../../e2e/support/larch-process';
import { runSearch } from '../../directory/search/run-search';
import { whoAmI } from '../../ldap/extended';
import { testConnection } from '../sessions/test-steps';
import { certificatesIn } from '../trust/authorities';

let server = {};
beforeAll(async () => {
  server = await startOpenLdap({ ldif: COMPANY });
});
afterAll(() => server.stop());
afterEach(() => vi.unstubAllEnvs());

const relay = () => forThisTest(startProxy(server.port));
const timesSent = (proxy, text) => Buffer.concat(proxy.sent).toString('latin1').split(text).length - 1;

test('an unknown certificate is shown, and trusting it once lasts for the session', async () => {
  await expect(openWith({ url: server.tlsUrl, user: scriptedUser('declined') })).rejects.toThrow(
    'not signed by an authority',
  );
  const user = scriptedUser({});
  const session = await openWith({ url: server.tlsUrl, user });
  expect(await session.exclusive(whoAmI)).toBe(`dn:${ADMIN}`);
  const certificate = {
    subject: 'CN=Larch test server',
    issuer: 'CN=Larch test authority',
    names: ['127.0.0.1'],
    fingerprint: fingerprintOf(server.tls.cert),
  };
  expect(user.asked).toMatchObject([{ type: 'certificate', certificate }]);
});

test('a changed pin stops everything, whatever the authority, the answer or the next server', async () => {
  const pinned = (file) => ({ url: server.tlsUrl, pins: { [server.tlsUrl]: fingerprintOf(file) } });
  expect((await openWith(pinned(server.tls.cert))).link.status.trust).toBe('pin');
  vi.stubEnv('LDAPTLS_CACERT', server.tls.ca);
  const [next, user] = [await relay(), scriptedUser({})];
  await expect(openWith({ ...pinned(server.tls.ca), failoverUrls: [next.url], startTls: true, user })).rejects.toThrow(
    'HAS CHANGED',
  );
  expect([user.asked[0].type, next.connections]).toEqual(['pin-changed', 0]);
});

test("the system's authorities are trusted, unless the profile has its own", async () => {
  vi.stubEnv('SSL_CERT_FILE', server.tls.ca);
  expect((await openWith({ url: server.tlsUrl })).link.status.trust).toBe('authority');
  const other = await forThisTest(startOpenLdap());
  const authorities = { fileName: 'other.pem', pem: readFileSync(other.tls.ca, 'utf8') };
  await expect(openWith({ url: server.tlsUrl, authorities })).rejects.toMatchObject({ failure: { kind: 'tls' } });
});

test('a CA file reads the same in any spelling, and a key in it is left out', () => {
  const [pem, key] = [server.tls.ca, server.tls.caKey].map((file) => readFileSync(file, 'utf8'));
  const files = [key + pem, pem.replaceAll('\n', '\r'), pem.replaceAll('\n', '\r\n')].map((text) => Buffer.from(text));
  files.push(Buffer.from(`\uFEFF${pem}`, 'utf16le'), Buffer.from(pem.replace(/-----.*/g, ''), 'base64'));
  expect(files.map((file) => certificatesIn(file, 'ca'))).toEqual(Array(5).fill(pem));
  expect(() => certificatesIn(Buffer.from(key), 'ca')).toThrow('holds no certificate');
});

test('without consent, no socket is opened for a password in plain text', async () => {
  const proxy = await relay();
  const url = asIfRemote(proxy.url);
  for (const user of [{}, scriptedUser('declined')])
    await expect(openWith({ url, user })).rejects.toThrow('The password was not sent');
  expect(proxy.connections).toBe(0);

  const user = scriptedUser({});
  await (await openWith({ url, user })).exclusive(whoAmI);
  await openWith({ url, user, plaintextUrls: [url] });
  await openWith({ url, user, bindName: '', password: '' });
  expect(user.asked).toEqual([{ type: 'plaintext', url, bindName: ADMIN }]);
});

test('on the command line -H is that consent, with a warning, and takes several servers', async () => {
  const run = (url) => larch(['export', '-H', url, '-D', ADMIN, '-w', PASSWORD, '-s', 'base']);
  const [remote, local] = await Promise.all([
    run(asIfRemote(server.url)),
    run(`ldap://127.0.0.1:${await freePort()},${server.url}`),
  ]);
  expect(remote).toMatchObject({ status: 0, stderr: expect.stringContaining('without TLS') });
  expect(local).toMatchObject({ status: 0, stderr: expect.not.stringContaining('Warning') });
});

test('it fails over in mid-session with the same TLS and identity, and says when no server is left', async () => {
  vi.stubEnv('LDAPTLS_CACERT', server.tls.ca);
  const [first, second] = [await startProxy(server.port), await startProxy(server.port)];
  const session = await openWith({ url: first.url, failoverUrls: [second.url], startTls: true });
  expect(second.connections).toBe(0);
  await first.stop();
  expect(await session.read(whoAmI)).toBe(`dn:${ADMIN}`);
  expect(session.link.status).toMatchObject({ url: second.url, protection: 'tls', lost: false });
  expect(second.everSent(PASSWORD)).toBe(false);
  await second.stop();
  await expect(session.read(whoAmI)).rejects.toThrow('None of the 2 servers');
  expect(session.link.status.lost).toBe(true);
  await expect(openWith({ url: server.tlsUrl, failoverUrls: [server.url] })).rejects.toThrow('could drop it');
});

test('a server that has gone silent is left for the next', async () => {
  const [first, second] = [await relay(), await relay()];
  const session = await openWith({ url: first.url, failoverUrls: [second.url] });
  first.onRequest = () => false;
  await expect(session.read((connection) => whoAmI(connection, { timeoutMs: 50 }))).rejects.toThrow('did not answer');
  first.onRequest = () => Boolean(first.cut());
  expect(await session.read(whoAmI)).toBe(`dn:${ADMIN}`);
  expect([first.connections, session.link.status.url]).toEqual([2, second.url]);
});

test('a wrong password is sent once: not to the next server, and not by connections opened together', async () => {
  const [first, second] = [await relay(), await relay()];
  await expect(openWith({ url: first.url, failoverUrls: [second.url], password: 'Wrong-1' })).rejects.toThrow(
    'refused',
  );
  expect([timesSent(first, 'Wrong-1'), second.connections]).toEqual([1, 0]);

  const bindName = personDn('h.larsen');
  const user = scriptedUser(undefined, undefined, undefined, { secret: 'Changed-1' });
  const session = await openWith({ url: second.url, bindName, user });
  await server.modify(`dn: ${bindName}\nchangetype: modify\nreplace: userPassword\nuserPassword: Changed-1\n`);
  second.cut();
  const results = await Promise.allSettled([
    session.read(whoAmI),
    session.exclusive(whoAmI),
    session.exclusive(whoAmI),
  ]);
  expect(results.map(({ reason }) => reason.failure.code)).toEqual([49, 49, 49]);
  expect(timesSent(second, PASSWORD)).toBe(2);
  expect(await session.read(whoAmI)).toBe(`dn:${bindName}`);
});

test('a search that is held up does not block reading, and the page size is the profile’s', async () => {
  const proxy = await relay();
  const session = await openWith({ url: proxy.url, pageSize: 2 });
  const identities = [];
  const onEntry = async () => void identities.push(await session.read(whoAmI));
  const { count } = await runSearch(session, { base: SUFFIX, scope: 'sub' }, { onEntry });
  expect(count).toBe((await server.search(SUFFIX)).length);
  expect(identities).toHaveLength(count);
  expect(timesSent(proxy, '1.2.840.113556.1.4.319')).toBeGreaterThanOrEqual(count / 2);
});

test('a test names the step that failed', async () => {
  const states = async (fields, password = PASSWORD) =>
    (await testConnection(profileWith(fields), password, {})).map(({ steps }) =>
      steps.map(({ state }) => state).join(),
    );
  const closed = `ldap://127.0.0.1:${await freePort()}`;
  expect(await states({ url: closed, failoverUrls: [server.url] })).toEqual([
    'failed,not tried,not tried,not tried',
    'passed,warning,passed,passed',
  ]);
  expect(await states({ url: server.tlsUrl })).toEqual(['passed,failed,not tried,not tried']);
  expect(await states({ url: server.url, failoverUrls: [closed] }, 'wrong')).toEqual([
    'passed,warning,failed,not tried',
  ]);
  expect(await states({ url: server.socketUrl, baseDn: `ou=none,${SUFFIX}` })).toEqual(['passed,passed,passed,failed']);
  expect(await states({ url: asIfRemote(server.url) })).toEqual(['not tried,failed,not tried,not tried']);
});
