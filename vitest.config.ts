import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages}/**/*.test.ts', 'scripts/**/*.test.ts'],
    // Every integration file starts a server with its own worker threads.
    maxWorkers: 2,
    setupFiles: ['scripts/test/seed.ts'],
    // What guests get by default, for the tests that compare them with Node.
    env: { TZ: 'UTC', LC_ALL: 'en_US.UTF-8' },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
