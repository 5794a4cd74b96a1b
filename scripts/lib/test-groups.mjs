import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const FOLDERS = ['shared', 'electron', 'renderer', 'e2e'];
const RELATIVE_IMPORT = /(?<!import type [^;]*)\b(?:from |import |import\()'(\.[^']*)'/g;
const CHILD_PROCESS = /(?:from |import\()'(?:node:)?child_process'/;
const START_OF_OTHER_THAN_NODE = /(?<![.\w])(?:spawn|exec|execFile)(?:Sync)?\((?!\s*process\.execPath\b)/;

const isFile = (file) => statSync(file, { throwIfNoEntry: false })?.isFile();

function readModule(file) {
  const text = readFileSync(file, 'utf8');
  const resolve = ([, name]) =>
    ['', '.ts', '.tsx', '/index.ts'].map((end) => path.join(path.dirname(file), name + end)).find(isFile) ?? [];
  return {
    startsPrograms: CHILD_PROCESS.test(text) && START_OF_OTHER_THAN_NODE.test(text),
    imports: [...text.matchAll(RELATIVE_IMPORT)].flatMap(resolve),
  };
}

/**
 * Every Vitest file below `top`, in one of two lists. A file is quick unless its imports lead to a module that starts
 * a program other than Node. What this reading misses, e2e/support/quick-guard.ts catches when the test runs.
 */
export function testGroups(top = ROOT, folders = FOLDERS) {
  const modules = new Map();
  const reachesPrograms = (test) => {
    const reached = new Set([path.join(top, test)]);
    for (const file of reached) {
      if (!modules.has(file)) modules.set(file, readModule(file));
      if (modules.get(file).startsPrograms) return true;
      for (const next of modules.get(file).imports) reached.add(next);
    }
    return false;
  };
  const groups = { quick: [], servers: [] };
  for (const folder of folders) {
    for (const name of readdirSync(path.join(top, folder), { recursive: true })) {
      const test = [folder, ...name.split(path.sep)].join('/');
      if (/\.test\.tsx?$/.test(test)) groups[reachesPrograms(test) ? 'servers' : 'quick'].push(test);
    }
  }
  return groups;
}
