import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));

const importing = (from) => `import { other } from '${from}';\nexport const own = other;\n`;
const importingType = (from) => `import type { Other } from '${from}';\nexport type Other2 = Other[];\n`;

const FLOOR = 'lint/style/noRestrictedImports';
const CIRCLE = 'lint/suspicious/noImportCycles';
const VENDOR = 'plugin';
const NAMES = 'plugin';

/** Each file with its text, and the rule that it breaks, if any. */
const SAMPLES = [
  ['electron/ldap/a.ts', importing('../dialects/registry'), FLOOR],
  ['electron/dialects/ds389/a.ts', importing('../../connections/sessions/session'), FLOOR],
  ['electron/connections/trust/a.ts', importingType('../../directory/apply/plan'), FLOOR],
  ['electron/directory/plans/a.ts', importing('../../dialects/active-directory/writes'), FLOOR],
  ['electron/directory/plans/b.ts', importingType('../../dialects/interface/dialect')],
  ['electron/directory/plans/c.ts', importing('../../dialects/registry')],
  ['renderer/ui/a.ts', importing('../workbench/bridge'), FLOOR],
  ['renderer/ui/b.ts', importing('../../shared/model/dn'), FLOOR],
  ['renderer/ui/c.ts', importing('../../shared/model/failure')],
  ['renderer/workbench/a.ts', importing('../directory/store'), FLOOR],
  ['renderer/directory/a.ts', importing('../features/tree/store'), FLOOR],
  ['renderer/features/tree/a.ts', importing('../../shell/App'), FLOOR],
  ['renderer/features/tree/b.ts', importing('../entry/store'), FLOOR],
  ['renderer/features/tree/c.ts', "export const load = () => import('../entry/store');\n", FLOOR],
  ['renderer/features/search/results/a.ts', importing('../../entry/store'), FLOOR],
  ['renderer/features/search/results/b.ts', importing('../store')],
  ['renderer/features/search/results/c.ts', importing('../../../directory/store')],
  ['shared/model/a.ts', importingType('./b'), CIRCLE],
  ['shared/model/b.ts', importingType('./a'), CIRCLE],
  ['renderer/features/tree/d.ts', "export const is = (name: string) => name === 'Active Directory';\n", VENDOR],
  ['electron/transfer/a.ts', 'export const of = (info: never) => info.vendor;\n', VENDOR],
  ['electron/transfer/b.ts', 'export const of = ({ vendor }: never) => vendor;\n', VENDOR],
  ['electron/transfer/c.ts', 'export const is = (text: string) => /389 DS/.test(text);\n', VENDOR],
  ['electron/transfer/d.ts', importing('../../shared/model/dn-path').replaceAll('other', 'sameDn'), NAMES],
  ['electron/transfer/e.ts', importing('../../shared/model/dn-path').replace('other', 'dnKey as other'), NAMES],
  ['electron/transfer/f.ts', importing('../../shared/model/dn-path').replaceAll('other', 'dnKeyMaker')],
  ['electron/dialects/ds389/b.ts', "export const is = (info: never) => info.vendor === '389 DS';\n"],
];

let findings = [];

beforeAll(() => {
  const folder = mkdtempSync(path.join(tmpdir(), 'larch-'));
  const { vcs, $schema, ...settings } = JSON.parse(readFileSync(path.join(root, 'biome.json'), 'utf8'));
  cpSync(path.join(root, 'scripts/lint'), path.join(folder, 'scripts/lint'), { recursive: true });
  for (const [name, text] of [['biome.json', JSON.stringify(settings)], ['package.json', '{}'], ...SAMPLES]) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  const biome = path.join(root, 'node_modules/@biomejs/biome/bin/biome');
  const args = [biome, 'lint', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  findings = [...stdout.replaceAll('\\', '/').matchAll(/title=([^,]+),file=([^,]+)/g)];
  return () => rmSync(folder, { recursive: true, force: true });
});

test.each(SAMPLES.map(([name, , rule]) => ({ name, rule })))('the linter finds in $name: $rule', ({ name, rule }) => {
  const broken = new Set(findings.filter(([, , file]) => `/${file}`.endsWith(`/${name}`)).map(([, title]) => title));
  expect([...broken]).toEqual(rule ? [rule] : []);
});

test.each(['electron/directory', 'electron/connections', 'renderer/features'])('%s has no loose files', (folder) => {
  const items = readdirSync(path.join(root, folder), { withFileTypes: true });
  expect(items.filter((item) => item.isFile()).map(({ name }) => name)).toEqual([]);
});
