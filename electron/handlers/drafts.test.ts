import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { CONFIG_ADMIN, startOpenLdap } from '../../e2e/servers/openldap';
import { PASSWORD, scratchFolder } from '../../e2e/servers/support';
import { forThisTest } from '../../e2e/support/connecting';
import { windowHere } from '../../e2e/support/windows';
import { toBytes, toText } from '../../shared/model/bytes';

const DATABASE = 'olcDatabase={1}mdb,cn=config';
const server = await startOpenLdap({ tls: false, access: ['to attrs=cn by * read', 'to * by * read'] });
afterAll(() => server.stop());

async function connected(home) {
  const window = await forThisTest(windowHere(home));
  const profile = { id: 'a', name: 'a', url: server.url, bindName: CONFIG_ADMIN, plaintextUrls: [server.url] };
  await window.ask('connections.save', { profile });
  await window.ask('connections.open', { profile, password: PASSWORD });
  return { ...window, leftBehind: () => window.ask('drafts.leftBehind', { connectionId: 'a' }) };
}

async function keepSwap({ ask }) {
  const entry = { connectionId: 'a', dn: DATABASE };
  const { snapshotId, attributes } = await ask('entry.read', entry);
  const { values } = attributes.find(({ description }) => description === 'olcAccess');
  const rows = values.map((value, id) => ({ id, value, original: value, moved: id === 1 })).reverse();
  await ask('drafts.keep', {
    ...entry,
    key: 'k',
    snapshotId,
    attributes: [{ description: 'olcAccess', partial: false, rows }],
  });
}

test('a reordering comes back on the rules that were read, to one window only', async () => {
  const home = scratchFolder();
  const first = await connected(home);
  await keepSwap(first);
  expect(await first.leftBehind()).toEqual([]);
  first.stop();
  await server.config.modify(
    `dn: ${DATABASE}\nchangetype: modify\nadd: olcAccess\nolcAccess: {0}to attrs=sn by * none\n`,
  );

  const { ask, leftBehind } = await connected(home);
  const [{ draftId }] = await leftBehind();
  const { view, attributes } = await ask('drafts.recover', { connectionId: 'a', draftId, key: 'k' });
  const asRead = view.attributes.find(({ description }) => description === 'olcAccess').values.map(toText);
  expect(asRead).toEqual(['to attrs=cn by * read', 'to * by * read']);
  expect(attributes[0].rows.map(({ id, value }) => [id, toText(value)])).toEqual([
    [1, asRead[1]],
    [0, asRead[0]],
  ]);
  expect(await ask('drafts.recover', { connectionId: 'a', draftId, key: 'other' })).toBeUndefined();
  await ask('drafts.forget', { key: 'k' });
  expect(readdirSync(`${home}/drafts`)).toEqual([]);
});

test('a damaged draft is set aside, and one of a newer Larch is left alone', async () => {
  const home = scratchFolder();
  mkdirSync(`${home}/drafts`);
  const [damaged, newer] = ['1', '2'].map((digit) => `${digit.repeat(8)}-1111-4111-8111-111111111111.json`);
  writeFileSync(`${home}/drafts/${damaged}`, '{"version": 1, "draft": {"pl');
  writeFileSync(`${home}/drafts/${newer}`, '{"version": 2}');
  const { leftBehind, notices } = await connected(home);
  expect(await leftBehind()).toEqual([]);
  expect(notices).toEqual([expect.stringContaining('set aside'), expect.stringContaining('newer Larch')]);
  expect(readdirSync(`${home}/drafts`)).toEqual([expect.stringContaining(`${damaged}.damaged-`), newer]);
  expect(readFileSync(`${home}/drafts/${newer}`, 'utf8')).toBe('{"version": 2}');
});

test('credentials inside a value keep its attribute off the disk', async () => {
  const home = scratchFolder();
  const { ask } = await connected(home);
  const entry = { connectionId: 'a', dn: DATABASE };
  const { snapshotId } = await ask('entry.read', entry);
  const rows = [{ id: -1, value: toBytes('rid=1 provider=ldap://one credentials=hunter2') }];
  await ask('drafts.keep', {
    ...entry,
    key: 'k',
    snapshotId,
    attributes: [{ description: 'olcSyncrepl', partial: false, rows }],
  });
  const [name] = readdirSync(`${home}/drafts`);
  expect(JSON.parse(readFileSync(`${home}/drafts/${name}`)).draft).toMatchObject({
    attributes: [],
    withheld: ['olcSyncrepl'],
  });
});
