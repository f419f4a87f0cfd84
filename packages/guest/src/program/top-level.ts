import { hasOpenCalls } from '../host/calls.ts';
import { reportThrown } from '../reporting/errors.ts';
import { clearTimeout, hasTimeouts, setTimeout } from '../web/timers.ts';
import { hooks } from './hooks.ts';

const POLL_MS = 5;
/** A timer that is still set after this long is not what top-level code waits for. */
const PATIENCE_MS = 2000;

/**
 * Resolves when top-level code has ended. A server's often never does, because it awaits the server's
 * end or loops over its requests. That code is through once it has nothing else to wait for.
 */
export async function runTopLevel(start: () => Promise<void>): Promise<void> {
  const idle = Promise.withResolvers<void>();
  let timer: number | undefined;
  let over = false;
  function check(waitedMs: number): void {
    if (!hasOpenCalls() && (!hasTimeouts() || waitedMs >= PATIENCE_MS)) idle.resolve();
    else timer = setTimeout(() => check(waitedMs + POLL_MS), POLL_MS);
  }
  hooks.waitsForRequests = () => void (timer ??= setTimeout(() => check(0)));
  try {
    const running = start().catch((error: unknown) => {
      if (!over) throw error;
      reportThrown(error, false);
    });
    await Promise.race([running, idle.promise]);
  } finally {
    over = true;
    hooks.waitsForRequests = undefined;
    clearTimeout(timer);
  }
}
