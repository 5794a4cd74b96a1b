import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildBundles } from './lib/bundles.mjs';
import { installPackages, run } from './lib/project.mjs';
import { installSystemPackages } from './lib/system-packages.mjs';

const onlyQuick = process.argv.includes('--quick');
const onlyElectron = process.argv.includes('--electron');

installPackages();
if (!onlyQuick) installSystemPackages();
await buildBundles();
const scratch = mkdtempSync(path.join(tmpdir(), 'larch-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
const options = { stdio: 'inherit', env: { ...process.env, NODE_ENV: 'test', LARCH_TEST_TMP: scratch } };
const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...(onlyQuick ? ['--project=quick'] : [])];
const playwright = ['node_modules/@playwright/test/cli.js', 'test', ...(onlyElectron ? ['--project=electron'] : [])];
if (!onlyElectron) run(process.execPath, vitest, options);
if (!onlyQuick) run(process.execPath, playwright, options);
