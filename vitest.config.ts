import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const SMOKE_TEST = 'apps/api/test/smoke.test.ts';
/** These start real servers. Every other test is beside the source that it tests. */
const INTEGRATION_TESTS = 'apps/*/test/**/*.test.ts';
/** These run on each way of resetting memory. */
const SANDBOX_TESTS = [
  'apps/api/test/{containment,durability,front-door,isolation,limits,outbound,overload}.test.ts',
  'apps/api/test/sockets/limits.test.ts',
  'apps/api/test/{compute,terrarium}/sandbox.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['apps/*/!(test)/**/*.test.ts', '{packages,scripts}/**/*.test.ts', SMOKE_TEST],
        },
      },
      {
        extends: true,
        test: {
          name: 'integration',
          include: [INTEGRATION_TESTS],
          exclude: [...configDefaults.exclude, SMOKE_TEST],
        },
      },
      {
        extends: true,
        test: {
          name: 'whole-copy',
          include: SANDBOX_TESTS,
          env: { CLOCHE_TEST_RESET: 'whole-copy' },
        },
      },
    ],
    // A process runs one file after another, and keeps its modules, its compiled engine and its
    // pooled servers. So a test must put back any global that it changes.
    isolate: false,
    // One more than the cores, since many tests wait for a time limit. Each takes much memory.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    globalSetup: ['scripts/test/late-errors.ts'],
    setupFiles: ['scripts/test/seed.ts'],
    env: {
      // What guests get by default, for the tests that compare them with Node.
      TZ: 'UTC',
      LC_ALL: 'en_US.UTF-8',
      // Spares each server, worker and build process the stripping and compiling of its source.
      NODE_COMPILE_CACHE: fileURLToPath(new URL('.cache/compiled', import.meta.url)),
    },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
