import { request } from './http.ts';

const RETRY_MS = 2000;

/** Rejects as any call to the server would. */
export async function checkReachable(): Promise<void> {
  await request('/api/health', { cache: 'no-store' });
}

let waiting: Promise<void> | undefined;

async function poll(): Promise<void> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    try {
      if (!document.hidden) return await checkReachable();
    } catch {
      // It is still away.
    }
  }
}

/** Resolves when an outage is over. */
export function whenReachable(): Promise<void> {
  return (waiting ??= poll().finally(() => (waiting = undefined)));
}
