import { existsSync, lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { _electron, expect } from '@playwright/test';
import { findElectron } from '../../electron/cli/desktop-launcher';
import { noKeyring } from '../servers/keyring';
import { scratchFolder } from '../servers/support';
import { desktopLaunch } from './desktop-launch';
import { PROJECT } from './larch-process';

export const electronBinary = findElectron(PROJECT);

/** Runs in main. Playwright cannot reach a native dialog, so each answers by itself; `chooseFile` sets a file to open. */
function prepareMain({ BrowserWindow, dialog, session }, { folder, viewport }) {
  dialog.showSaveDialog = async (_window, { defaultPath }) => {
    globalThis.lastSaved = `${folder}/${++globalThis.saves}/${defaultPath.split(/[\\/]/).pop()}`;
    process.getBuiltinModule('fs').mkdirSync(`${folder}/${globalThis.saves}`);
    return { canceled: false, filePath: globalThis.lastSaved };
  };
  globalThis.saves = 0;
  dialog.showOpenDialog = async () => ({ canceled: true, filePaths: [] });
  dialog.showMessageBoxSync = () => 1;
  // The specs read the clipboard, which the app itself may not.
  const mayUse = (permission) => permission.startsWith('clipboard-');
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => mayUse(permission));
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(mayUse(permission)));
  BrowserWindow.getAllWindows()[0].setContentSize(viewport.width, viewport.height);
}

/** A spec may start a second copy on one home, which must not hand over to the first. */
function separateInstance(home) {
  const isRunning = lstatSync(`${home}/electron/SingletonLock`, { throwIfNoEntry: false });
  return isRunning ? [`--user-data-dir=${scratchFolder()}`] : [];
}

export async function openInElectron(flags, env, viewport) {
  const { args, launch } = await desktopLaunch(flags, env);
  const app = await _electron.launch({
    executablePath: electronBinary,
    args: [...args, ...separateInstance(env.LARCH_HOME)],
    env: { ...process.env, ...noKeyring(), ...env, LARCH_LAUNCH: launch },
  });
  const page = await app.firstWindow();
  page.setDefaultTimeout(20_000);
  // Main answers the question before unloading. Without a listener, Playwright would try to as well.
  page.on('dialog', () => {});
  await app.evaluate(prepareMain, { folder: scratchFolder(), viewport });
  const { files = [], demo, server } = JSON.parse(launch);
  return {
    page,
    app,
    /** The browser host serves its page only when all is open, and the specs count on that. */
    async load() {
      await page.waitForURL('app://larch/');
      const opened = async () => {
        const { result } = await page.evaluate(() => window.larch.request('connections.list', {}));
        return result.filter((connection) => connection.server).length;
      };
      await expect.poll(opened).toBe(files.length + [demo, server].filter(Boolean).length);
    },
    async saved(action) {
      await app.evaluate(() => delete globalThis.lastSaved);
      await action();
      const chosen = () => app.evaluate(() => globalThis.lastSaved ?? '');
      await expect.poll(async () => existsSync(await chosen())).toBe(true);
      return { name: path.basename(await chosen()), bytes: readFileSync(await chosen()) };
    },
    async kill() {
      const ended = app.waitForEvent('close');
      app.process().kill('SIGKILL');
      await ended;
    },
    stop: () => app.close(),
  };
}
