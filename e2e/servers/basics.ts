import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import net from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

// Nothing here starts a program, so a test that imports from here stays a quick one.

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const PASSWORD = 'Test-Passw0rd';
export const SUFFIX = 'dc=example,dc=test';
export const ADMIN = `cn=admin,${SUFFIX}`;
export const CONFIG_ADMIN = 'cn=admin,cn=config';
export const SUFFIX_LDIF = `dn: ${SUFFIX}\nobjectClass: domain\ndc: example\n\n`;

let scratchRoot = '';

/** A new folder, removed when this process ends. */
export function scratchFolder() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(path.join(process.env.LARCH_TEST_TMP ?? tmpdir(), 'larch-'));
    process.once('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  return mkdtempSync(path.join(scratchRoot, 't'));
}

/**
 * A port on which nothing listens, and which stays this process's own while a server starts or restarts on it.
 * It lies below the range that systems hand out by themselves, and the UDP port of the same number is held as a lock
 * against other test processes.
 */
export async function freePort() {
  for (;;) {
    const port = randomInt(20_000, 32_768);
    const lock = createSocket('udp4').unref();
    try {
      await once(lock.bind(port, '127.0.0.1'), 'listening');
      const probe = net.createServer().listen(port, '127.0.0.1');
      await once(probe, 'listening');
      await once(probe.close(), 'close');
      return port;
    } catch (error) {
      lock.close();
      // Windows reserves ranges of ports, and refuses them with EACCES.
      if (!['EADDRINUSE', 'EACCES'].includes(error.code)) throw error;
    }
  }
}

/** Asks until `holds` is true. The limit catches a hang; it does not measure speed. */
export async function waitUntil(what, holds, limitMs = 60_000) {
  const deadline = Date.now() + limitMs;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}`);
    await pause(20);
  }
}
