import { execFileSync, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import net from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

export const PASSWORD = 'Test-Passw0rd';
export const TOOL_ENV = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };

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

/** Runs a program to its end. It does not block, so servers inside this process keep answering. */
export async function runProgram(command, args, { input = '', env = {}, cwd = undefined } = {}) {
  const child = spawn(command, args, { env: { ...TOOL_ENV, ...env }, cwd });
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdin.on('error', () => undefined).end(input);
  const [status] = await once(child, 'close');
  return { status, stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(err).toString() };
}

/** Gives what the program prints, and throws if it fails. */
export async function mustRun(command, args) {
  const { status, stdout, stderr } = await runProgram(command, args);
  if (status !== 0) throw new Error(`${command} ended with ${status}: ${stderr}`);
  return stdout;
}

/** A private authority, and a certificate from it for `names`. */
export function makeCertificates(folder, names = 'IP:127.0.0.1') {
  const files = {
    ca: `${folder}/ca.pem`,
    caKey: `${folder}/ca.key`,
    cert: `${folder}/cert.pem`,
    key: `${folder}/key.pem`,
  };
  const issue = (...args) =>
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-days', '30', ...args],
      { stdio: 'pipe' },
    );
  issue('-subj', '/CN=Larch test authority', '-keyout', files.caKey, '-out', files.ca);
  issue(
    ...[
      '-subj',
      '/CN=Larch test server',
      '-CA',
      files.ca,
      '-CAkey',
      files.caKey,
      '-keyout',
      files.key,
      '-out',
      files.cert,
    ],
    ...['-addext', 'basicConstraints=CA:FALSE', '-addext', `subjectAltName=${names}`],
  );
  return files;
}
