import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../servers/basics';
import { larch } from './larch-process';

/** A deployed server for one test. */
export async function startFor(family, options = {}) {
  const server = await family.start(options);
  onTestFinished(() => server.stop());
  return server;
}

/** `larch import` of a text, as one of a deployed server's accounts. `undo` imports the undo file that it wrote. */
export async function importWithUndo(
  server,
  ldif,
  { account = server.admin, flags = [], home = scratchFolder() } = {},
) {
  const file = `${scratchFolder()}/undo.ldif`;
  const run = (args, input) =>
    larch(['import', ...account.flags, ...args], { input, env: { ...server.env, LARCH_HOME: home } });
  const result = await run(['-', '--undo-file', file, ...flags], ldif);
  return { ...result, file, home, undoText: () => readFileSync(file, 'utf8'), undo: () => run([file]) };
}
