import { defineConfig } from 'vitest/config';

/** These run on each way of resetting memory. */
const SANDBOX_TESTS = [
  'apps/api/test/{containment,durability,front-door,isolation,limits,outbound}.test.ts',
  'apps/api/test/terrarium/sandbox.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'all', include: ['{apps,packages,scripts}/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'whole-copy',
          include: SANDBOX_TESTS,
          env: { CLOCHE_TEST_RESET: 'whole-copy' },
        },
      },
    ],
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
