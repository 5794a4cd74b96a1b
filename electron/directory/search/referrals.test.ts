import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { startProxy } from '../../../e2e/servers/proxy';
import { entryLdif, personLdif, unitLdif } from '../../../e2e/servers/sample-data';
import { freePort, PASSWORD } from '../../../e2e/servers/support';
import { openWith, scriptedUser } from '../../../e2e/support/connecting';
import { larch } from '../../../e2e/support/larch-process';
import { readForUser, searchForUser } from './referrals';
import { runSearch } from './run-search';

const unit = (name, parent = SUFFIX) => `ou=${name},${parent}`;
const referralLdif = (name, parent, ...ref) =>
  entryLdif(unit(name, parent), { objectClass: ['referral', 'extensibleObject'], ou: name, ref });
const FAR = unit('far', unit('near'));
const KIM = `uid=kim,${FAR}`;

let [home, other, proxy] = [{}, {}, {}];

beforeAll(async () => {
  const far = unitLdif('near') + unitLdif('far', unit('near')) + personLdif('kim', {}, FAR) + unitLdif('loop');
  [home, other] = await Promise.all([startOpenLdap(), startOpenLdap({ tls: false, ldif: far })]);
  proxy = await startProxy(other.port);
  const closed = `ldap://127.0.0.1:${await freePort()}`;
  await home.add(
    [
      ...['near', 'loop', 'dead', 'links'].map((name) => unitLdif(name)),
      referralLdif('far', unit('near'), `${proxy.url}/${FAR}`),
      referralLdif('renamed', SUFFIX, `${proxy.url}/${FAR}`),
      referralLdif('out', unit('loop'), `${proxy.url}/${unit('loop')}`),
      referralLdif('gone', unit('dead'), `${closed}/${SUFFIX}`),
      referralLdif('socket', unit('dead'), `${other.socketUrl}/${SUFFIX}`),
      entryLdif(`cn=link,${unit('links')}`, {
        objectClass: ['alias', 'extensibleObject'],
        cn: 'link',
        aliasedObjectName: unit('dead'),
      }),
    ].join(''),
  );
  await other.add(referralLdif('back', unit('loop'), `${home.url}/${unit('loop')}`));
});
afterAll(() => Promise.all([home.stop(), other.stop(), proxy.stop()]));
beforeEach(() => void proxy.sent.splice(0));

async function search(settings, base, query = {}, run = searchForUser) {
  const session = await openWith({ url: home.url, referrals: 'follow', ...settings });
  const dns = [];
  const outcome = await run(session, { base, scope: 'sub', ...query }, { onEntry: ({ dn }) => void dns.push(dn) });
  return { ...outcome, dns };
}

test('referrals are shown or ignored, and only what the user reads follows them', async () => {
  const shown = { dns: [unit('near')], references: [[`${proxy.url}/${FAR}??sub`]] };
  expect(await search({ referrals: undefined }, unit('near'))).toMatchObject(shown);
  expect(await search({ user: scriptedUser({}) }, unit('near'), {}, runSearch)).toMatchObject(shown);
  expect(await search({ user: scriptedUser('declined') }, unit('near'))).toMatchObject(shown);
  expect(await search({ referrals: 'ignore' }, unit('near'))).toMatchObject({ references: [] });
  expect((await search({ referrals: 'show' }, KIM)).failure).toMatchObject({
    code: 10,
    referrals: [expect.stringContaining(proxy.url)],
  });
  expect(proxy.sent).toEqual([]);
});

test('credentials follow only with consent', async () => {
  const whole = { count: 3, dns: [unit('near'), FAR, KIM], references: [] };
  for (const user of [{}, scriptedUser({ anonymous: true })])
    expect(await search({ user }, unit('near'))).toEqual(whole);
  expect(proxy.everSent(PASSWORD)).toBe(false);
  const user = scriptedUser({});
  expect(await search({ user }, unit('near'))).toEqual(whole);
  expect([user.asked, proxy.everSent(PASSWORD)]).toEqual([
    [{ type: 'referral', url: proxy.url, bindName: ADMIN }],
    true,
  ]);
});

test('scope, size limit and result code 10 carry over', async () => {
  expect((await search({}, unit('near'), { scope: 'one' })).dns).toEqual([FAR]);
  expect((await search({}, KIM)).dns).toEqual([KIM]);
  for (const sizeLimit of [1, 2])
    expect(await search({}, unit('near'), { sizeLimit })).toMatchObject({ count: sizeLimit, failure: { code: 4 } });
  expect((await readForUser(await openWith({ url: home.url, referrals: 'follow' }), KIM)).dn).toBe(KIM);
});

test('an entry that has another DN elsewhere is not opened as one of this server', async () => {
  const session = await openWith({ url: home.url, referrals: 'follow' });
  await expect(readForUser(session, `uid=kim,${unit('renamed')}`)).rejects.toMatchObject({ failure: { code: 10 } });
});

test('following never drops from TLS to plain text', async () => {
  const user = scriptedUser({});
  const authorities = { fileName: 'ca.pem', pem: readFileSync(home.tls.ca, 'utf8') };
  const { dns, references } = await search({ url: home.tlsUrl, authorities, user }, unit('near'));
  expect([dns.length, references.length, proxy.everSent(PASSWORD), proxy.everSent('ou=far')]).toEqual([
    1,
    1,
    false,
    false,
  ]);
  expect(user.told[0]).toContain('refused StartTLS');
});

test('a loop, a dead server and a local socket are listed, and spoil nothing', async () => {
  const user = scriptedUser();
  expect(await search({ user }, unit('loop'))).toMatchObject({
    count: 2,
    references: [[expect.stringContaining(home.url)]],
  });
  const dead = await search({ user }, unit('dead'));
  expect([dead.count, dead.references.length, dead.failure]).toEqual([1, 2, undefined]);
  expect(user.told.join()).toMatch(/in a circle.*nothing listens.*local socket/);
});

test('aliases are followed as the profile says, unless the search says otherwise', async () => {
  const settings = { referrals: 'show', aliases: 'always' };
  expect((await search(settings, unit('links'), { scope: 'one' })).dns).toEqual([unit('dead')]);
  expect((await search(settings, unit('links'), { scope: 'one', derefAliases: 'never' })).dns).toEqual([
    `cn=link,${unit('links')}`,
  ]);
});

test('the command line binds only at servers that it is told to trust', async () => {
  const run = (...flags) => larch(['export', ...home.flags, '--referrals', 'follow', '-b', unit('near'), ...flags]);
  expect(await run()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(KIM),
    stderr: expect.stringContaining('anonymously'),
  });
  expect(proxy.everSent(PASSWORD)).toBe(false);
  expect((await run('--trust-referral', proxy.url)).stdout).toContain(KIM);
  expect(proxy.everSent(PASSWORD)).toBe(true);
});
