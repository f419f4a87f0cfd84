import { writeFile } from 'node:fs/promises';
import {
  test as base,
  expect,
  type ConsoleMessage,
  type Page,
  type Request,
  type WebError,
} from '@playwright/test';
import { startDns, startUpstream } from '../../apps/api/test/support/mocks.ts';
import { startRegistry } from '../../apps/api/test/support/registry.ts';
import { holdBackTypeChecker } from './monaco.ts';
import { openProfile } from './profile.ts';
import { startServer } from './server.ts';
import { startOnHello } from './starter.ts';
import { workbench } from './workbench.ts';

type Server = Awaited<ReturnType<typeof startServer>>;

interface Fixtures {
  /** A story with settings gets a server of its own, and a new context. Both take seconds. */
  settings: Record<string, string> | undefined;
  /** For a story that needs an empty cache, or changes its context for good, as a fake clock does. */
  newContext: boolean;
  /** Starting it costs more than the rest of a page load, so stories with no use for it turn it off. */
  typeChecker: boolean;
  /** Opens on the starter that users get. Other stories get `hello`, one file that answers in text. */
  realStarter: boolean;
  server: Server;
  /** Opens a blank tab, set up as `page` is. */
  newTab: () => Promise<Page>;
  app: ReturnType<typeof workbench>;
  /** A test adds a pattern for each console error that it means to cause. */
  expectedErrors: RegExp[];
}

interface WorkerFixtures {
  /** All that the shared server can reach. They start out empty. */
  mocks: {
    registry: Awaited<ReturnType<typeof startRegistry>>;
    upstream: Awaited<ReturnType<typeof startUpstream>>;
    dns: Awaited<ReturnType<typeof startDns>>;
  };
  sharedServer: Server;
  profile: Awaited<ReturnType<typeof openProfile>>;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  settings: [undefined, { option: true }],
  newContext: [false, { option: true }],
  typeChecker: [true, { option: true }],
  realStarter: [false, { option: true }],

  mocks: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
    async ({}, provide) => {
      const [registry, upstream, dns] = await Promise.all([
        startRegistry(),
        startUpstream(),
        startDns(),
      ]);
      await provide({ registry, upstream, dns });
      for (const mock of [registry, upstream, dns]) mock.close();
    },
    { scope: 'worker' },
  ],

  sharedServer: [
    async ({ mocks }, provide) => {
      const server = await startServer({
        CLOCHE_NPM_REGISTRY: mocks.registry.url,
        CLOCHE_EGRESS_ALLOW: mocks.upstream.host,
        CLOCHE_DNS_SERVER: mocks.dns.host,
      });
      await provide(server);
      await server.stop();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  profile: [
    async ({ playwright, launchOptions, headless, sharedServer }, provide, { project }) => {
      const profile = await openProfile(playwright.chromium, {
        ...launchOptions,
        headless,
        baseURL: sharedServer.url,
        viewport: project.use.viewport,
      });
      await provide(profile);
      await profile.context.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  browser: [({ profile }, provide) => provide(profile.context.browser()!), { scope: 'worker' }],

  async server({ settings, sharedServer }, provide) {
    if (!settings) return provide(sharedServer);
    const server = await startServer(settings);
    await provide(server);
    await server.stop();
  },

  baseURL: ({ server }, provide) => provide(server.url),

  async context({ profile, browser, settings, newContext, actionTimeout }, provide) {
    const isNew = newContext || settings !== undefined;
    const context = isNew ? await browser.newContext() : profile.context;
    context.setDefaultTimeout(actionTimeout);
    await provide(context);
    await (isNew ? context.close() : profile.reset());
  },

  newTab: ({ context, viewport, colorScheme, typeChecker, realStarter }, provide) =>
    provide(async () => {
      const page = await context.newPage();
      if (viewport) await page.setViewportSize(viewport);
      await page.emulateMedia({ colorScheme });
      if (!typeChecker) await holdBackTypeChecker(page);
      if (!realStarter) await startOnHello(page);
      return page;
    }),

  async page({ newTab }, provide, testInfo) {
    const page = await newTab();
    await provide(page);
    // Playwright's own outline of a failed page is of the context's first tab, which is the idle one.
    if (testInfo.status === testInfo.expectedStatus || page.isClosed()) return;
    const path = testInfo.outputPath('page.yaml');
    await writeFile(path, await page.locator('body').ariaSnapshot());
    await testInfo.attach('page', { path });
  },

  expectedErrors: [
    async ({ context }, provide) => {
      const expected: RegExp[] = [];
      const seen: string[] = [];
      function onConsole(message: ConsoleMessage) {
        if (message.type() === 'error') seen.push(`${message.text()} ${message.location().url}`);
      }
      function onError(failure: WebError) {
        seen.push(String(failure.error().stack ?? failure.error()));
      }
      function onRequest(request: Request) {
        const { protocol, hostname } = new URL(request.url());
        const elsewhere = protocol.startsWith('http') && !/(^|\.)localhost$/.test(hostname);
        if (elsewhere) seen.push(`A request went to ${request.url()}`);
      }
      context.on('console', onConsole).on('weberror', onError).on('request', onRequest);
      await provide(expected);
      context.off('console', onConsole).off('weberror', onError).off('request', onRequest);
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
