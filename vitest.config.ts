import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{shared,electron,renderer,e2e/servers}/**/*.test.ts'],
    maxWorkers: 2,
    // Long enough for a loaded machine: these limits catch hangs, they do not measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
