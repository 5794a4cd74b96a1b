import { defineConfig } from 'vitest/config';
import { testGroups } from './scripts/lib/test-groups.mjs';

const { quick, servers } = testGroups();

// Long enough for a loaded machine: these limits catch hangs, they do not measure speed.
const limits = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 30_000 } } };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { name: 'quick', include: quick, setupFiles: ['e2e/support/quick-guard.ts'], ...limits } },
      { test: { name: 'servers', include: servers, ...limits } },
    ],
  },
});
