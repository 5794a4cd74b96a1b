import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { PROJECT, scratchFolder } from '../e2e/servers/basics';
import { sharedMain } from '../e2e/support/built-main';

const { seen, loadPreload, events, ask, start, stop } = sharedMain();
let window = {};
let larch = {};

beforeAll(async () => {
  ({ window, larch } = await start({}));
});
afterAll(stop);

test('the window is locked down', () => {
  expect(window.url).toBe('app://larch/');
  expect(window.options.webPreferences).toEqual({
    preload: path.join(PROJECT, 'dist/electron/preload.cjs'),
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
  });
  expect(process.env.LARCH_LAUNCH).toBeUndefined();
  expect(window.openHandler({ url: 'https://example.test' })).toEqual({ action: 'deny' });
  const [preventDefault, answer] = [vi.fn(), vi.fn()];
  window.window.webContents.emit('will-navigate', { preventDefault, url: 'https://example.test' });
  seen.permissionHandler(window.window.webContents, 'media', answer);
  expect([preventDefault.mock.calls.length, answer.mock.calls]).toEqual([1, [[false]]]);
  const checked = ['clipboard-read', 'clipboard-sanitized-write'].map((name) => seen.permissionCheck(null, name));
  expect(checked).toEqual([false, true]);
});

test('app:// serves the bundle with its policy, and nothing else', async () => {
  expect(seen.schemes).toEqual([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
  const get = (url) => seen.protocols.app({ url });
  const page = await get('app://larch/');
  expect(page.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  const [, script] = /src="\/([^"]+\.js)"/.exec(await page.text());
  expect((await get(`app://larch/${script}`)).headers.get('Content-Type')).toContain('text/javascript');
  for (const url of ['app://other/', 'app://larch/..%2felectron/main.js', 'app://larch/%zz'])
    expect((await get(url)).status).toBe(404);
});

test.each([
  [null],
  [{ url: 'https://example.test/', parent: null }],
  [{ url: 'app://larch.example.test/', parent: null }],
  [{ url: 'app://larch/', parent: {} }],
])('a request from the frame %j is refused', async (frame) => {
  expect(await loadPreload(window, frame).larch.request('connections.list', {})).toMatchObject({ ok: false });
});

test('a file opens from the native dialog or by a drop, and is saved under a new name', async () => {
  const [chosen, dropped, filePath] = ['chosen', 'dropped', 'copy'].map((name) =>
    path.join(scratchFolder(), `${name}.ldif`),
  );
  for (const file of [chosen, dropped]) writeFileSync(file, 'dn: o=x\no:x');
  seen.answers.showOpenDialog = { canceled: false, filePaths: [chosen] };
  await ask('files.open');
  await larch.offerDroppedFile({ path: dropped });
  await ask('files.open', { dropped: true });
  const files = await ask('files.list');
  expect(files).toMatchObject([{ path: chosen, entries: 1 }, { path: dropped }]);
  seen.answers.showSaveDialog = { canceled: false, filePath };
  await ask('files.save', { connectionId: files[0].connectionId, asCopy: true, accepted: [] });
  expect(readFileSync(filePath, 'utf8')).toBe('dn: o=x\no:x');
  expect(await ask('files.list')).toMatchObject([{ name: 'copy.ldif', path: filePath }, { path: dropped }]);
  for (const { connectionId } of files) await ask('files.close', { connectionId });
});

test('the menu shows the commands and runs them', async () => {
  await ask('app.setMenu', { items: [{ id: 'entry.review', title: 'Review', menu: 'File', shortcut: 'Mod+S' }] });
  const [item] = seen.menu.find(({ label }) => label === 'File').submenu;
  expect(item).toMatchObject({ label: 'Review', accelerator: 'CommandOrControl+S' });
  item.click(item, window.window, {});
  expect(events.at(-1)).toEqual(['app.command', { id: 'entry.review' }]);
});

test.each([
  [0, 0],
  [1, 1],
])('with unsaved work, answer %i to the question closes %i windows', (answer, closed) => {
  seen.answers.showMessageBoxSync = answer;
  const preventDefault = vi.fn();
  window.window.webContents.emit('will-prevent-unload', { preventDefault });
  expect(preventDefault).toHaveBeenCalledTimes(closed);
});

test('a text field has a context menu, and the rest of the page none', () => {
  const { webContents } = window.window;
  webContents.emit('context-menu', {}, { isEditable: false, selectionText: '' });
  expect(seen.popup).toBeUndefined();
  webContents.emit('context-menu', {}, { isEditable: true, selectionText: '' });
  expect(seen.popup.map(({ role }) => role)).toEqual(['cut', 'copy', 'paste', 'selectAll']);
});

test('on macOS the menu leaves the keys of typing to text fields, and runs no command by its key', async () => {
  const shortcuts = ['Mod+Z', 'Mod+C', 'Delete', 'Alt+ArrowLeft', 'Mod+S'];
  const items = shortcuts.map((shortcut) => ({ id: shortcut, title: shortcut, menu: 'Edit', shortcut }));
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  await ask('app.setMenu', { items });
  const { submenu } = seen.menu.find(({ label }) => label === 'Edit');
  events.length = 0;
  submenu[4].click(submenu[4], window.window, { triggeredByAccelerator: true });
  platform.mockRestore();
  expect(submenu.flatMap(({ accelerator }) => accelerator ?? [])).toEqual(['CommandOrControl+S']);
  expect(submenu.flatMap(({ role }) => role ?? [])).toEqual(['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']);
  expect(events).toEqual([]);
});

test.each([
  [0, 'reload'],
  [1, 'destroy'],
])('after the page has crashed, answer %i means %s', async (answer, call) => {
  seen.answers.showMessageBoxSync = answer;
  window.window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  await expect.poll(() => window.calls.at(-1)).toBe(call);
});
