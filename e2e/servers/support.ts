import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';

export { freePort, PASSWORD, scratchFolder, waitUntil } from './basics';

export const TOOL_ENV = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };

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
