import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, expect, test, vi } from 'vitest';
import { scratchFile } from '../../e2e/actions/files';
import { scratchFolder } from '../../e2e/servers/basics';
import { pageOf, run } from '../../e2e/support/built-main';

const ldif = (name) => scratchFile(name, 'dn: o=x\no: x\n');
let home = '';

beforeEach(() => {
  home = path.join(scratchFolder(), 'new');
  vi.stubEnv('LARCH_HOME', home);
});

test('files and links from the system open in the running instance, and a link connects nothing', async () => {
  const first = await pageOf(await run(['--no-sandbox', ldif('a.ldif')]));
  await expect.poll(first.fileNames).toEqual(['a.ldif']);
  first.window.minimized = true;
  const link = 'ldap://127.0.0.1:1/cn=x.ldif';
  const second = await run(['--', `${home}/gone.ldif`, pathToFileURL(ldif('b ü.LDIF')).href, link]);
  expect(second.seen).toMatchObject({ exitCode: 0, windows: [] });
  expect(first.window.calls.slice(-2)).toEqual(['restore', 'focus']);
  await expect.poll(() => first.events).toContainEqual(['app.linksWaiting', {}]);
  expect(await first.fileNames()).toEqual(['a.ldif', 'b ü.LDIF']);
  expect(first.notices()).toEqual([expect.stringContaining('gone.ldif')]);
  expect([await first.ask('app.takeLinks'), await first.ask('app.takeLinks')]).toEqual([[link], []]);
  expect((await first.ask('connections.list')).map(({ kind }) => kind)).toEqual(['file', 'file']);
});

test('what macOS sends before the app is ready is not lost', async () => {
  const standIn = await run();
  const event = { preventDefault: vi.fn() };
  expect(standIn.seen.windows).toEqual([]);
  standIn.electron.app.emit('open-file', event, ldif('early.ldif'));
  standIn.electron.app.emit('open-url', event, 'ldaps://127.0.0.1:1');
  const page = await pageOf(standIn);
  await expect.poll(page.fileNames).toEqual(['early.ldif']);
  expect(await page.ask('app.takeLinks')).toEqual(['ldaps://127.0.0.1:1']);
  expect(event.preventDefault).toHaveBeenCalledTimes(2);
});

test('the window opens as large as it was closed, but no larger than the screen', async () => {
  const first = await run();
  const { window } = await pageOf(first);
  expect([window.options.width, window.options.height, window.calls]).toEqual([1280, 800, ['focus']]);
  Object.assign(window, { size: { width: 900, height: 2000 }, maximized: true }).window.emit('close');
  window.destroyed = true;
  window.window.emit('closed');
  first.electron.app.emit('window-all-closed');
  expect(first.seen.exitCode).toBeUndefined();
  await expect.poll(() => first.seen.exitCode).toBe(0);
  expect(JSON.parse(readFileSync(`${home}/window.json`, 'utf8')).version).toBe(1);

  const next = (await pageOf(await run())).window;
  expect([next.options.width, next.options.height, next.calls[0]]).toEqual([900, 1080, 'maximize']);
});

test('a home that cannot be made is reported', async () => {
  writeFileSync(home, '');
  const { seen } = await run();
  expect(seen).toMatchObject({ exitCode: 1, dialogs: [{ content: expect.stringContaining(home) }] });
});

test.each([
  [true, ['ldap', 'ldaps']],
  [false, []],
])('on Windows, installed: %s, the app registers the schemes %j', async (isPackaged, schemes) => {
  const standIn = await run([], { isPackaged });
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  await pageOf(standIn);
  expect(standIn.seen.clients).toEqual(schemes.map((scheme) => [scheme, process.execPath, ['--']]));
});
