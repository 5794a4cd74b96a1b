import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { PROJECT } from '../servers/basics';
import { noKeyring } from '../servers/keyring';
import { runProgram, scratchFolder } from '../servers/support';

export { PROJECT };

export const LARCH = path.join(PROJECT, 'dist/electron/larch.js');

/** Runs the built command to its end. */
export function larch(args, { env = {}, ...options } = {}) {
  return runProgram(process.execPath, [LARCH, ...args], {
    ...options,
    env: { LARCH_HOME: scratchFolder(), ...noKeyring(), ...env },
  });
}

/** Starts a command that keeps running, and gives the URL that it prints. */
export async function startLarch(args, env = {}, bin = LARCH) {
  const child = spawn(process.execPath, [bin, ...args], {
    env: { ...process.env, LARCH_HOME: scratchFolder(), ...noKeyring(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'close');
  const { value: url } = await createInterface({ input: child.stdout })[Symbol.asyncIterator]().next();
  if (!url) {
    await ended;
    throw new Error(`larch printed no URL: ${stderr}`);
  }
  return {
    url,
    pid: child.pid,
    stderr: () => stderr,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await ended;
    },
  };
}
