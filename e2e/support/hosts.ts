import { readFileSync } from 'node:fs';
import { startLarch } from './larch-process';

export { electronBinary, openInElectron } from './electron-host';

// Each host gives the page, `saved(action)` for the file that an action saves, `kill()` and `stop()`.

export async function openInBrowser(browser, args, env, viewport) {
  const process = await startLarch(['--browser', '--no-open', ...args], env);
  const context = await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  return {
    page,
    process,
    load: () => page.goto(process.url),
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    kill: () => process.stop('SIGKILL'),
    async stop() {
      await context.close();
      await process.stop();
    },
  };
}
