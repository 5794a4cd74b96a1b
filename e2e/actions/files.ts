import { writeFileSync } from 'node:fs';
import { scratchFolder } from '../servers/basics';

export function scratchFile(name, content) {
  const file = `${scratchFolder()}/${name}`;
  writeFileSync(file, content);
  return file;
}

/** Answers the file dialog that `action` opens, in either host. */
export async function chooseFile({ page, app = undefined }, file, action) {
  if (app) {
    await app.evaluate(({ dialog }, chosen) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
    }, file);
    return action();
  }
  const choosing = page.waitForEvent('filechooser');
  // Playwright asks the page to hand choosers over, without waiting. A key press could come first.
  await page.evaluate(() => undefined);
  const [chooser] = await Promise.all([choosing, action()]);
  await chooser.setFiles(file);
}

/** As the operating system does it, with a file on disk. */
export async function dropFile(page, file) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [file], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data });
  }
  await session.detach();
}

export const saveFile = (page) => page.getByRole('button', { name: 'Save file', exact: true }).click();
