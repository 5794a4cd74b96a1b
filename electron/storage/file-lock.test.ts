import { spawnSync } from 'node:child_process';
import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { scratchFolder } from '../../e2e/servers/basics';
import { StoredFile } from './stored-file';

const format = { name: 'list.json', version: 1, shape: z.object({ items: z.array(z.number()) }), empty: { items: [] } };
const copy = (home) => new StoredFile({ home, notify() {} }, format);
const endedPid = () => spawnSync(process.execPath, ['--version']).pid;
const NUMBERS = [...Array(12).keys()];

/** Each number through a StoredFile of its own, as separate running copies would. */
async function addTogether(home) {
  await Promise.all(NUMBERS.map((number) => copy(home).update(({ items }) => ({ items: [...items, number] }))));
  return (await copy(home).read()).items.sort((a, b) => a - b);
}

test.each([
  ['no lock', () => {}],
  ['the lock of a process that has ended', (lock) => writeFileSync(lock, `${endedPid()} ${hostname()}`)],
  ['an old lock from another machine', (lock) => [writeFileSync(lock, '1 elsewhere'), utimesSync(lock, 0, 0)]],
])('changes made together are all kept, starting from %s', async (_, leave) => {
  const home = scratchFolder();
  leave(`${home}/list.json.lock`);
  expect(await addTogether(home)).toEqual(NUMBERS);
  expect(readdirSync(home)).toEqual(['list.json']);
});

test('a change that throws gives the lock back', async () => {
  const home = scratchFolder();
  await expect(copy(home).update(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  expect(readdirSync(home)).toEqual([]);
});
