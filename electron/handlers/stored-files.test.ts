import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../e2e/servers/basics';
import { forThisTest } from '../../e2e/support/connecting';
import { windowHere } from '../../e2e/support/windows';

// History's files are not replaced but appended to, and have their own tests in directory/history/.

// Windows has no such modes.
const PRIVATE = process.platform === 'win32' ? 0o666 : 0o600;

const certificatesOf = ({ core }) => core.profiles.secrets.certificates;

/** How a window comes to write each file. Each write reads it first. */
const WRITERS = {
  'profiles.json': ({ ask }, name) => ask('connections.save', { profile: { id: name, name, url: 'ldap://127.0.0.1' } }),
  'searches.json': ({ ask }, name) => ask('library.bookmark', { connectionId: 'a', dn: `o=${name}`, marked: true }),
  'tabs.json': ({ ask }, name) => ask('tabs.store', { tabs: [{ kind: 'entry', title: name }] }),
  'settings.json': ({ ask }, name) => ask('settings.change', { timeZone: name }),
  'client-certificates.json': (window, name) =>
    certificatesOf(window).replace(undefined, certificatesOf(window).add({ cert: name, key: name })),
};

const DAMAGE = {
  empty: () => '',
  'cut short': (sound) => sound.subarray(0, sound.length / 2),
  zeroed: (sound) => Buffer.alloc(sound.length),
  'not UTF-8': (sound) => Buffer.from(sound.toString().replace('first', 'f\xffrst'), 'latin1'),
  'without a version': (sound) => JSON.stringify({ ...JSON.parse(sound), version: undefined }),
  'of another shape': (sound) =>
    JSON.stringify({ ...Object.fromEntries(Object.keys(JSON.parse(sound)).map((key) => [key, [[]]])), version: 1 }),
  null: () => 'null',
  'nested 100,000 deep': () => '['.repeat(100_000) + ']'.repeat(100_000),
};

describe.each(Object.entries(WRITERS))('%s', (name, write) => {
  async function homeWith(change) {
    const home = scratchFolder();
    const file = `${home}/${name}`;
    await write(await forThisTest(windowHere(home)), 'first');
    const content = Buffer.from(change(readFileSync(file)));
    writeFileSync(file, content);
    return { home, file, content };
  }

  test('is private and has a version, and opens after an editor has added a BOM and CRLF', async () => {
    const { home, file } = await homeWith((sound) => `\ufeff${sound.toString().replaceAll('\n', '\r\n')}`);
    const window = await forThisTest(windowHere(home));
    await write(window, 'second');
    expect([statSync(file).mode & 0o777, JSON.parse(readFileSync(file)).version]).toEqual([PRIVATE, 1]);
    expect([readdirSync(home), window.notices]).toEqual([[name], []]);
  });

  test.each(Object.entries(DAMAGE))('%s, it is set aside once, though two copies find it so', async (_, damage) => {
    const { home, file, content } = await homeWith(damage);
    const copies = await Promise.all([1, 2].map(() => forThisTest(windowHere(home))));
    await Promise.all(copies.map((window) => write(window, 'second')));
    const [, aside, ...others] = readdirSync(home);
    expect([readFileSync(`${home}/${aside}`).equals(content), others]).toEqual([true, []]);
    expect(copies.flatMap(({ notices }) => notices)).toEqual([
      expect.stringContaining(`set aside as ${path.join(home, aside)}`),
    ]);
    expect(readFileSync(file, 'utf8')).toContain('second');
  });

  test('from a newer Larch, it is left alone', async () => {
    const { home, file, content } = await homeWith(() => '{"version": 2, "all": "new"}');
    await expect(write(await forThisTest(windowHere(home)), 'second')).rejects.toThrow('written by a newer Larch');
    expect([readdirSync(home), readFileSync(file)]).toEqual([[name], content]);
  });
});
