import { test as base, expect, type ConsoleMessage } from '@playwright/test';
import { startServer } from './server.ts';
import { workbench } from './workbench.ts';

interface Fixtures {
  app: ReturnType<typeof workbench>;
  /** A test adds a pattern for each console error that it means to cause. */
  expectedErrors: RegExp[];
}

interface WorkerFixtures {
  settings: Record<string, string>;
  server: Awaited<ReturnType<typeof startServer>>;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  settings: [{}, { scope: 'worker', option: true }],

  server: [
    async ({ settings }, provide) => {
      const server = await startServer(settings);
      await provide(server);
      await server.stop();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  baseURL: ({ server }, provide) => provide(server.url),

  expectedErrors: [
    async ({ context }, provide) => {
      const expected: RegExp[] = [];
      const seen: string[] = [];
      context.on('console', (message: ConsoleMessage) => {
        if (message.type() === 'error') seen.push(`${message.text()} ${message.location().url}`);
      });
      context.on('weberror', (failure) =>
        seen.push(String(failure.error().stack ?? failure.error())),
      );
      context.on('request', (request) => {
        const { protocol, hostname } = new URL(request.url());
        const elsewhere = protocol.startsWith('http') && !/(^|\.)localhost$/.test(hostname);
        if (elsewhere) seen.push(`A request went to ${request.url()}`);
      });
      await provide(expected);
      expect(seen.filter((error) => !expected.some((pattern) => pattern.test(error)))).toEqual([]);
    },
    { auto: true },
  ],

  async app({ page }, provide) {
    const app = workbench(page);
    await app.open();
    await provide(app);
  },
});

export { expect };
