import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { scratchFile } from '../../e2e/actions/files';
import { parseToolOutput } from '../../e2e/servers/ldap-tools';
import { ADMIN, SUFFIX, SUFFIX_LDIF, startOpenLdap } from '../../e2e/servers/openldap';
import { startProxy } from '../../e2e/servers/proxy';
import { crowdLdif } from '../../e2e/servers/sample-data';
import { PASSWORD, runProgram, scratchFolder } from '../../e2e/servers/support';
import { forThisTest } from '../../e2e/support/connecting';
import { LARCH, larch } from '../../e2e/support/larch-process';
import { seededRandom } from '../../e2e/support/seeded';
import { windowInProcess } from '../../e2e/support/window-process';
import { windowHere } from '../../e2e/support/windows';

// The built Larch runs as a process of its own here, so that it can be killed, and its files limited in size.

const CROWD = `ou=crowd,${SUFFIX}`;
const server = await startOpenLdap({ ldif: crowdLdif('crowd', 2000), tls: false });
afterAll(() => server.stop());

const profile = (name, more = {}) => ({ id: name, name, url: server.url, ...more });
const namesIn = async ({ ask }) => (await ask('connections.list')).map(({ id }) => id);
const bookmark = (dn) => ({ connectionId: 'a', dn, marked: true });
const countBelow = async (base) => ((await server.exists(base)) ? (await server.search(base)).length : 0);

/** Kills Larch as it starts on the `nth` temporary file in this folder. */
function killWhileWriting(window, folder, nth = 1) {
  const seen = new Set();
  return new Promise((resolve) => {
    const watcher = watch(folder, (_, name) => {
      if (!name.endsWith('.part') || seen.add(name).size < nth) return;
      watcher.close();
      resolve(window.stop('SIGKILL'));
    });
  });
}

async function offerImport({ ask }, connectionId, text) {
  const { importId } = await ask('import.text', { connectionId, text });
  await ask('import.check', { importId, settings: {} });
  return { planId: (await ask('import.review', { importId })).planId };
}

async function connect(window, url = server.url) {
  await window.ask('connections.open', { profile: profile('main', { url, bindName: ADMIN }), password: PASSWORD });
  return window;
}

async function undoNewest({ ask }) {
  const [item] = (await ask('history.list')).items;
  const { preview } = await ask('history.planUndo', { id: item.id, overwrite: true });
  await ask('plan.apply', { planId: preview.planId });
  return item;
}

test('killed while it saves profiles, Larch keeps each one that it had confirmed', async () => {
  const [home, random, confirmed] = [scratchFolder(), seededRandom('profiles'), []];
  for (const run of [1, 2, 3]) {
    const window = await forThisTest(windowInProcess(home));
    const killed = killWhileWriting(window, home, 2 + random(6));
    const saveForever = async () => {
      for (let count = 0; ; count++) {
        await window.ask('connections.save', { profile: profile(`${run}-${count}`) });
        confirmed.push(`${run}-${count}`);
      }
    };
    await expect(saveForever()).rejects.toThrow('The socket is closed.');
    await killed;
  }
  const next = await forThisTest(windowHere(home));
  expect(await namesIn(next)).toEqual(expect.arrayContaining(confirmed));
  await next.ask('connections.save', { profile: profile('last') });
  expect([readdirSync(home), next.notices]).toEqual([['profiles.json'], []]);
});

test('killed during an import, Larch leaves a History item that undoes all that arrived', async () => {
  const [home, base] = [scratchFolder(), `ou=killed,${SUFFIX}`];
  const proxy = await forThisTest(startProxy(server.port));
  const window = await connect(await forThisTest(windowInProcess(home)), proxy.url);
  const plan = await offerImport(window, 'main', crowdLdif('killed', 300));
  const killAt = proxy.passed.requests + 5000 + seededRandom('history')(20_000);
  proxy.onRequest = () => proxy.passed.requests < killAt || (window.stop('SIGKILL') && false);
  await expect(window.ask('plan.apply', plan)).rejects.toThrow('The socket is closed.');
  await window.stop();
  proxy.onRequest = () => true;
  expect(await countBelow(base)).toBeGreaterThan(0);

  const next = await connect(await forThisTest(windowHere(home)), proxy.url);
  expect(await undoNewest(next)).toMatchObject({ state: 'interrupted', totals: undefined });
  expect([await countBelow(base), next.notices]).toEqual([0, []]);
});

test('an LDIF file is the old one or the new one, whether the disk fills or Larch is killed', async () => {
  const old = SUFFIX_LDIF + crowdLdif('crowd', 3000);
  const file = scratchFile('data.ldif', old);
  const folder = file.replace('/data.ldif', '');
  const window = await forThisTest(windowInProcess(scratchFolder(), [file]));
  const [{ connectionId }] = await window.ask('files.list');
  await window.ask('plan.apply', await offerImport(window, connectionId, crowdLdif('more', 1)));
  const save = () => window.ask('files.save', { connectionId, accepted: [] });

  await window.limitFiles(100_000);
  await expect(save()).rejects.toThrow(`Cannot write ${file}: the file would be too large.`);
  expect([readdirSync(folder), readFileSync(file, 'utf8') === old]).toEqual([['data.ldif'], true]);
  expect(await window.ask('files.list')).toMatchObject([{ unsaved: true, entries: 3004 }]);

  await window.limitFiles('unlimited');
  await Promise.allSettled([killWhileWriting(window, folder), save()]);
  const text = readFileSync(file, 'utf8');
  expect(text.startsWith(old)).toBe(true);
  expect([3002, 3004]).toContain(parseToolOutput(text).length);
});

test('an export that is killed, or finds the disk full, replaces nothing and claims nothing', async () => {
  const file = scratchFile('people.ldif', 'yesterday');
  const proxy = await forThisTest(startProxy(server.port));
  const command = ['export', '-H', proxy.url, '-D', ADMIN, '-w', PASSWORD, '-b', CROWD];
  const env = { LARCH_HOME: scratchFolder() };

  for (const format of ['ldif', 'csv', 'xlsx']) {
    const args = ['--fsize=20000', process.execPath, LARCH, ...command, '--format', format, '-o', file];
    const { status, stderr } = await runProgram('prlimit', args, { env });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^larch: Cannot write .*too large\.\n$/)]);
    expect(readdirSync(file.replace('/people.ldif', ''))).toEqual(['people.ldif']);
  }
  expect(await larch([...command, '-o', '/dev/full'])).toMatchObject({
    status: 1,
    stderr: 'larch: Cannot write /dev/full: the disk is full.\n',
  });

  const child = spawn(process.execPath, [LARCH, ...command, '-o', file], { env, stdio: 'ignore' });
  const killAt = proxy.passed.replies + 100_000;
  proxy.onReply = () => proxy.passed.replies < killAt || (child.kill('SIGKILL') && false);
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
  expect(readFileSync(file, 'utf8')).toBe('yesterday');
});

test('on a full disk nothing stored is harmed, nothing is sent unrecorded, and all works once there is room', async () => {
  const [home, base] = [scratchFolder(), `ou=full,${SUFFIX}`];
  const window = await connect(await forThisTest(windowInProcess(home)));
  const writes = (name) => [
    () => window.ask('connections.save', { profile: profile(name) }),
    () => window.ask('library.bookmark', bookmark(`o=${name}`)),
    () => window.ask('tabs.store', { tabs: [{ kind: 'entry', title: name }] }),
  ];
  const stored = () => readdirSync(home).map((name) => [name, readFileSync(`${home}/${name}`, 'utf8')]);
  for (const write of writes('first')) await write();
  const before = stored();
  for (const room of [0, 60]) {
    await window.limitFiles(room);
    for (const write of writes('second')) await expect(write()).rejects.toThrow(/^Cannot write .*\.json: /);
    expect(stored()).toEqual(before);
  }
  expect(await namesIn(window)).toEqual(['main', 'first']);

  const choosing = window.ask('import.choose', { connectionId: 'main' });
  const { path } = await window.next('app.upload');
  const upload = { method: 'PUT', headers: { origin: window.origin }, body: crowdLdif('full', 5) };
  void fetch(`${window.origin}${path}?name=a.ldif`, upload).catch(() => undefined);
  await expect(choosing).rejects.toThrow('Cannot write a temporary copy of a.ldif');

  for (const room of [0, 400_000]) {
    await window.limitFiles(room);
    const outcome = await window.ask('plan.apply', await offerImport(window, 'main', crowdLdif('full', 1500)));
    expect(outcome.failures[0].failure.message).toMatch(/^Cannot write .*history/);
    expect([outcome.applied > 0, await countBelow(base)]).toEqual([room > 0, outcome.applied]);
  }

  await window.limitFiles('unlimited');
  for (const write of writes('third')) await write();
  await undoNewest(window);
  expect(await countBelow(base)).toBe(0);
});

test('two running copies keep each other’s profiles, settings, bookmarks and History', async () => {
  const home = scratchFolder();
  const shared = profile('shared');
  await (await forThisTest(windowHere(home))).ask('connections.save', { profile: shared });
  const copies = await Promise.all([1, 2].map(() => forThisTest(windowInProcess(home))));
  const names = copies.map((_, copy) => [...Array(8).keys()].map((number) => `copy${copy}-${number}`));
  await Promise.all(
    copies.map(async (window, copy) => {
      await connect(window);
      await Promise.all(
        names[copy].map(async (name) => {
          await window.ask('connections.save', { profile: profile(name) });
          await window.ask('library.bookmark', bookmark(`o=${name}`));
        }),
      );
      await window.ask('plan.apply', await offerImport(window, 'main', crowdLdif(`copy${copy}`, 20)));
    }),
  );
  await copies[0].ask('connections.change', { connectionId: 'shared', change: { readOnly: true } });
  await copies[1].ask('connections.save', { profile: { ...shared, name: 'Renamed' } });

  const next = await forThisTest(windowHere(home));
  expect((await namesIn(next)).sort()).toEqual([...names.flat(), 'shared']);
  expect((await next.ask('connections.list'))[0].profile).toMatchObject({ name: 'Renamed', readOnly: true });
  expect((await next.ask('library.read')).bookmarks).toHaveLength(16);
  expect((await next.ask('history.list')).items.map(({ totals }) => totals.applied)).toEqual([21, 21]);
});

test('an error that nothing catches is told, and ends neither the process nor a window', async () => {
  const stray = scratchFile(
    'stray.cjs',
    `process.on('SIGUSR2', () => { Promise.reject(new Error('rejected')); setImmediate(() => { throw new Error('thrown'); }); });`,
  );
  const window = await forThisTest(windowInProcess(scratchFolder(), [], { NODE_OPTIONS: `--require ${stray}` }));
  await window.ask('app.start');
  const notices = [];
  window.socket.on('app.notice', ({ message }) => notices.push(message));
  process.kill(window.pid, 'SIGUSR2');
  await expect.poll(() => notices).toEqual([expect.stringContaining('rejected'), expect.stringContaining('thrown')]);
  expect(await namesIn(window)).toEqual([]);
});

test('an import goes on to its end when nobody reads its messages', async () => {
  const file = scratchFile('unheard.ldif', crowdLdif('unheard', 100));
  const child = spawn(process.execPath, [LARCH, 'import', file, ...server.flags], {
    env: { LARCH_HOME: scratchFolder() },
  });
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(await countBelow(`ou=unheard,${SUFFIX}`)).toBe(101);
});
