import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import { afterAll, afterEach, vi } from 'vitest';

// Runs before each quick test file. A refusal fails the test even if the code under test catches it.

const refusals = [];

function refuse(what) {
  refusals.push(`A quick test may not use ${what}: see docs/testing.md.`);
  throw new Error(refusals.at(-1));
}

for (const name of ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync']) {
  const original = childProcess[name];
  childProcess[name] = (command, ...rest) =>
    command === process.execPath ? original(command, ...rest) : refuse(`the program ${command}`);
}
syncBuiltinESMExports();

vi.mock('@napi-rs/keyring', () => refuse("the system's keychain"));

function report() {
  if (refusals.length > 0) throw new Error(refusals.splice(0).join('\n'));
}
afterEach(report);
afterAll(report);
