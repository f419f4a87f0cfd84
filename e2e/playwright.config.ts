import { defineConfig } from '@playwright/test';

const V8_FLAGS = [
  // A streamed script is parsed anew on each load, even when the renderer has its code already.
  '--no-script-streaming',
  '--no-flush-bytecode',
  // No page lives long enough to repay the slowest compiler, or collections of a small heap.
  '--no-turbofan',
  '--min-semi-space-size=32',
  '--initial-old-space-size=256',
];

export default defineConfig({
  // Each has a browser and a server. One works while the other waits for its page.
  workers: 2,
  fullyParallel: true,
  // Tracing slows every story, so only one that has failed runs again with it. It still counts as failed.
  retries: 1,
  failOnFlakyTests: true,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 45_000,
    trace: { mode: 'on-first-retry', screenshots: false },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.CLOCHE_TEST_BROWSER || undefined,
      args: [
        '--disable-gpu',
        // The editor's tabs share a renderer, and so the code that it has compiled.
        '--process-per-site',
        `--js-flags=${V8_FLAGS.join(' ')}`,
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    },
  },
});
