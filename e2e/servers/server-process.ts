import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import net from 'node:net';
import { TOOL_ENV, waitUntil } from './support';

const ANONYMOUS_BIND = Buffer.from('300c020101600702010304008000', 'hex');
const PATIENCE_MS = 20_000;

const children = new Set();
process.once('exit', () => {
  for (const child of children) child.kill('SIGKILL');
});

/** A port accepts as soon as it is opened. An answer shows that start-up is over, for the other ports too. */
function answers(port, host) {
  return new Promise((resolve) => {
    const socket = net.connect(port, host, () => socket.write(ANONYMOUS_BIND));
    socket.setTimeout(PATIENCE_MS, () => socket.destroy());
    socket.on('error', () => undefined);
    socket.on('close', () => resolve(socket.bytesRead > 0));
    socket.on('data', () => socket.destroy());
  });
}

/** Gives the function that ends the server. */
async function launch(command, args, port, host) {
  const child = spawn(command, args, { env: TOOL_ENV, stdio: ['ignore', 'pipe', 'pipe'] });
  children.add(child);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
  const ended = once(child, 'exit')
    .catch((error) => (log += error.message))
    .then(() => children.delete(child));
  const stop = async () => {
    child.kill();
    const force = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
    await ended;
    clearTimeout(force);
  };
  await setUp({ stop }, () =>
    waitUntil(`${command} answers`, () => {
      if (!children.has(child)) throw new Error(`${command} did not start: ${log}`);
      return answers(port, host);
    }),
  );
  return stop;
}

/** Starts an LDAP server whose files are in `folder`, and waits until it answers on `port`. */
export async function startServer(command, args, { folder, port, host = '127.0.0.1' }) {
  let halt = await launch(command, args, port, host);
  return {
    /** Keeps the data and the address. `whileDown` runs between the stop and the start. */
    async restart(whileDown = async () => {}) {
      await halt();
      await whileDown();
      halt = await launch(command, args, port, host);
    },
    async stop() {
      await halt();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Runs `steps`. If they fail, no test gets hold of the server, so it is stopped here. */
export async function setUp(server, steps) {
  try {
    return await steps();
  } catch (error) {
    await server.stop();
    throw error;
  }
}
