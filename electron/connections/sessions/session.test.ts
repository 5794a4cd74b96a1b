import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { done, entry, startMock } from '../../../e2e/servers/mock';
import { ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { startProxy } from '../../../e2e/servers/proxy';
import { COMPANY, crowdLdif, personDn } from '../../../e2e/servers/sample-data';
import { freePort, PASSWORD } from '../../../e2e/servers/support';
import { valuesOf } from '../../../shared/model/entry';
import { parseLdapUrl } from '../../../shared/model/ldap-url';
import { profileShape } from '../../../shared/model/profile';
import { Schema } from '../../../shared/schema/schema';
import { STANDARD_SCHEMA } from '../../../shared/schema/standard-schema';
import { readEntry } from '../../directory/entries/read-entry';
import { runSearch } from '../../directory/search/run-search';
import { connect } from '../../ldap/connect';
import { whoAmI } from '../../ldap/extended';
import { dialServer } from '../routes/dial';
import { Session } from './session';

let server = {};

beforeAll(async () => {
  server = await startOpenLdap({ ldif: COMPANY + crowdLdif('a', 1200) + crowdLdif('b', 1200) });
  vi.stubEnv('LDAPTLS_CACERT', server.tls.ca);
});
afterAll(() => server.stop());

async function open(fields, password = PASSWORD) {
  const profile = profileShape.parse({ id: 'test', name: 'test', url: server.url, bindName: ADMIN, ...fields });
  const session = await Session.open(profile, dialServer(profile, password));
  onTestFinished(() => session.close());
  return session;
}

async function started(start) {
  const running = await start;
  onTestFinished(() => running.stop());
  return running;
}

const readsProtectedValue = async (session) =>
  valuesOf(await readEntry(session, personDn('c.okafor')), 'userPassword').length === 1;

test('learns the server, its readable bases and its schema', async () => {
  const session = await open({});
  expect(session.info).toMatchObject({ vendor: 'OpenLDAP', bases: [SUFFIX] });
  expect((await open({ bindName: 'cn=admin,cn=config' })).info.bases).toEqual([SUFFIX, 'cn=config']);
  const schema = await session.schema();
  expect(schema.skipped).toEqual([]);
  expect(schema.describe('olcAccess').ordering).toBe('values');
  expect(schema.describe('jpegPhoto').canMatchValues).toBe(false);
});

test('the built-in schema agrees with OpenLDAP on OIDs and matching', async () => {
  const [real, builtIn] = [await (await open({})).schema(), new Schema(STANDARD_SCHEMA)];
  const shared = builtIn.attributeTypes.all.filter(({ name }) => real.attributeTypes.get(name));
  const facts = (schema) =>
    shared.map(({ name }) => [
      name,
      schema.describe(name).type.oid,
      schema.describe(name).matching,
      schema.describe(name).singleValue,
    ]);
  expect(shared.length).toBeGreaterThan(80);
  expect(facts(builtIn)).toEqual(facts(real));
});

test('an empty base is a base, and a missing schema gives the built-in one', async () => {
  const mock = await started(
    startMock(({ reply }) => reply(entry('', [['namingContexts', '', 'o=one']])) && reply(done())),
  );
  const session = await open({ url: mock.url });
  expect(session.info.bases).toEqual(['', 'o=one']);
  expect((await session.schema()).source).toBe(STANDARD_SCHEMA);
});

test('after a restart it binds again before it reads', async () => {
  const session = await open({});
  await server.restart();
  expect(await readsProtectedValue(session)).toBe(true);
});

test('concurrent reads after a drop share one new connection', async () => {
  const proxy = await started(startProxy(server.port));
  const session = await open({ url: proxy.url });
  expect(proxy.everSent(PASSWORD)).toBe(true);
  proxy.cut();
  expect(await Promise.all([1, 2, 3].map(() => readsProtectedValue(session)))).toEqual([true, true, true]);
  expect(proxy.connections).toBe(2);
});

test('after a drop under StartTLS the password never travels in clear', async () => {
  const proxy = await started(startProxy(server.port));
  const session = await open({ url: proxy.url, startTls: true });
  proxy.cut();
  expect(await session.read(whoAmI)).toBe(`dn:${ADMIN}`);
  expect([proxy.connections, proxy.everSent(PASSWORD)]).toEqual([2, false]);
});

test('a refused StartTLS is the end', async () => {
  const proxy = await started(startProxy((await started(startOpenLdap({ tls: false }))).port));
  await expect(open({ url: proxy.url, startTls: true })).rejects.toThrow('refused StartTLS');
  expect(proxy.everSent(PASSWORD)).toBe(false);
});

test('certificates are checked, by chain and by the name in the URL', async () => {
  const ca = readFileSync(server.tls.ca);
  const attempt = (url, options) =>
    connect(parseLdapUrl(url), { startTls: true, ...options }).then((connection) => connection.close());
  for (const url of [server.url, server.tlsUrl]) {
    await attempt(url, { ca });
    await expect(attempt(url, {})).rejects.toMatchObject({ failure: { kind: 'tls' } });
    await expect(attempt(url.replace('127.0.0.1', 'localhost'), { ca })).rejects.toThrow('another name');
  }
});

test('two paged searches at once both finish', async () => {
  const session = await open({});
  const outcomes = await Promise.all(
    ['a', 'b'].map((name) => runSearch(session, { base: `ou=${name},${SUFFIX}`, scope: 'one' }, { onEntry() {} })),
  );
  expect(outcomes).toEqual([
    { count: 1200, references: [] },
    { count: 1200, references: [] },
  ]);
});

test('reaches a local socket, and says why a port cannot be reached', async () => {
  expect(await (await open({ url: server.socketUrl })).read(whoAmI)).toBe(`dn:${ADMIN}`);
  await expect(open({ url: `ldap://127.0.0.1:${await freePort()}` })).rejects.toThrow('nothing listens on that port');
});
