import childProcess from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { testGroups } from '../../scripts/lib/test-groups.mjs';
import { scratchFolder } from '../servers/basics';

test('a test file is quick unless its imports lead to a program other than Node', () => {
  const folder = scratchFolder();
  const starting = (command) => `import { spawn } from 'node:child_process';\n${'spawn'}(${command});`;
  const files = {
    'tool.ts': starting("'slapd'"),
    'node.ts': starting('process.execPath'),
    'middle.ts': "import './circle';\nexport { tool } from './tool';",
    'circle.ts': "import './middle';",
    'far.test.ts': "import {\n  tool,\n} from './circle';",
    'late.test.ts': "await import('./tool');",
    'node.test.ts': "import './node';",
    'types.test.ts': "import type { Tool } from './tool';",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  const { quick, servers } = testGroups(folder, ['.']);
  expect(quick.sort()).toEqual(['./node.test.ts', './types.test.ts']);
  expect(servers.sort()).toEqual(['./far.test.ts', './late.test.ts']);
});

test.fails('a quick test that starts a program unseen fails, though it catches the error', () => {
  try {
    childProcess.spawnSync('no-such-program');
  } catch {}
});
