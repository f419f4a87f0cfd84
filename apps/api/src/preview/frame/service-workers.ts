import type { Log } from './console.ts';
import { type PageWindow, wrap } from './page-window.ts';

const REFUSAL =
  'Service workers do not run in the preview. Open the page in a tab to try this one.';

/** One would answer in place of the frame's own page, and go on showing old pages after an update. */
export function refuseServiceWorkers(page: PageWindow, log: Log): void {
  const container = page.ServiceWorkerContainer as typeof ServiceWorkerContainer | undefined;
  wrap(container?.prototype, 'register', () => {
    log(() => ({ level: 'warn', text: REFUSAL }));
    return page.Promise.reject(new page.DOMException(REFUSAL, 'SecurityError'));
  });
}
