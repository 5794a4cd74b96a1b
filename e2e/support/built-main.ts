import path from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { PROJECT, scratchFolder } from '../servers/basics';
import { createStandIn } from './electron-stand-in';

// These run the built bundles, so `npm run build` comes first.

const { argv } = process;

async function importMain({ electron }, launch) {
  vi.stubEnv('LARCH_LAUNCH', launch);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import(path.join(PROJECT, 'dist/electron/main.js'));
}

/** One main with its page, for all the tests of a file. `start` takes what the `larch` command would hand over. */
export function sharedMain() {
  const standIn = createStandIn(PROJECT);
  const main = {
    ...standIn,
    events: [],
    async ask(name, params = {}) {
      const reply = await main.larch.request(name, params);
      expect(reply).toMatchObject({ ok: true });
      return reply.result;
    },
    async start(launch) {
      vi.stubEnv('LARCH_HOME', scratchFolder());
      await importMain(standIn, JSON.stringify(launch));
      await vi.waitUntil(() => standIn.seen.windows[0]?.url, { timeout: 30_000 });
      const [window] = standIn.seen.windows;
      main.larch = standIn.loadPreload(window).larch;
      main.larch.onEvent((...args) => main.events.push(args));
      await main.ask('app.start');
      return { window, larch: main.larch };
    },
    stop: () => standIn.electron.app.emit('will-quit', { preventDefault() {} }),
  };
  return main;
}

/** Starts main once more, as another process would. It is not ready yet when this settles. */
export async function run(words = [], { launch = undefined, isPackaged = false } = {}) {
  const standIn = createStandIn(PROJECT, { isPackaged });
  onTestFinished(() => {
    process.argv = argv;
    vi.restoreAllMocks();
    standIn.electron.app.quit();
  });
  process.argv = ['larch-desktop', ...words];
  await importMain(standIn, launch);
  return standIn;
}

export async function pageOf({ seen, loadPreload }) {
  await expect.poll(() => seen.windows[0]?.url).toBeDefined();
  const [window] = seen.windows;
  const { larch } = loadPreload(window);
  const events = [];
  larch.onEvent((name, payload) => events.push([name, payload]));
  const ask = async (name) => (await larch.request(name, {})).result;
  const { notices } = await ask('app.start');
  return {
    window,
    events,
    ask,
    fileNames: async () => (await ask('files.list')).map(({ name }) => name),
    notices: () => [...notices, ...events.flatMap(([name, { message }]) => (name === 'app.notice' ? message : []))],
  };
}
