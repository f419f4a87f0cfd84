// The browser profile that a worker's stories take turns in. A new context for each story would
// start a renderer, and download and compile Monaco and TypeScript, every time.
import type { BrowserContext, BrowserType } from '@playwright/test';

type LaunchOptions = Parameters<BrowserType['launchPersistentContext']>[1];

/** Playwright has no way to take these back, so they would reach the stories that follow. */
function refuseLastingChanges(context: BrowserContext) {
  const refuse = () => {
    throw new Error('This would outlast the story. Give it test.use({ newContext: true }).');
  };
  Object.assign(context, {
    addInitScript: refuse,
    exposeBinding: refuse,
    exposeFunction: refuse,
    routeWebSocket: refuse,
  });
  Object.assign(context.clock, {
    install: refuse,
    setFixedTime: refuse,
    setSystemTime: refuse,
    pauseAt: refuse,
    fastForward: refuse,
    runFor: refuse,
  });
}

/** Runs in a page. Deleting a database waits for the last writes of pages that have closed. */
async function clearStorage() {
  for (const { name } of await indexedDB.databases()) {
    await new Promise((onsuccess, onerror) =>
      Object.assign(indexedDB.deleteDatabase(name!), { onsuccess, onerror }),
    );
  }
  localStorage.clear();
}

export async function openProfile(browserType: BrowserType, options: LaunchOptions) {
  // A temporary folder, since only a profile on disk keeps compiled code.
  const context = await browserType.launchPersistentContext('', options);
  refuseLastingChanges(context);
  // With --process-per-site, this tab keeps the editor's renderer alive between stories.
  const [idleTab] = context.pages();
  const blank = { contentType: 'text/html', body: '<link rel="icon" href="data:,">' };
  await idleTab.route('/idle', (route) => route.fulfill(blank));
  await idleTab.goto('/idle');
  await idleTab.unrouteAll();

  return {
    context,
    /** Leaves nothing of a story but the browser's caches. */
    async reset() {
      for (const page of context.pages()) if (page !== idleTab) await page.close();
      await Promise.all([
        idleTab.evaluate(clearStorage),
        context.clearCookies(),
        context.clearPermissions(),
        context.setOffline(false),
        context.unrouteAll(),
      ]);
    },
  };
}
