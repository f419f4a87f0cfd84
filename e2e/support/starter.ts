import type { Page } from '@playwright/test';

/**
 * A browser with no project opens the first example that the server lists, so this lists `hello`
 * first. Playwright's own routing could do that too, but it turns the browser's cache off.
 */
export function startOnHello(page: Page) {
  return page.addInitScript(() => {
    if (window !== window.top) return;
    const realFetch = window.fetch;
    window.fetch = async (...request) => {
      const response = await realFetch(...request);
      if (request[0] !== '/api/examples' || !response.ok) return response;
      const { examples } = await response.json();
      examples.sort((a, b) => Number(b.name === 'hello') - Number(a.name === 'hello'));
      return Response.json({ examples });
    };
  });
}
