// Errors that no code of the program has caught: the program's listeners see them, and then the log.
import { REJECTIONS_MARK } from '@cloche/runtime/abi/bounds';
import { reportThrown, setUncaughtFilter } from '../reporting/errors.ts';
import { ErrorEvent, PromiseRejectionEvent } from './error-events.ts';
import { globalEvents } from './event-target.ts';

/**
 * The engine keeps the promises that were rejected without a handler in a Set that scripts cannot
 * reach. When the engine is built, this stand-in is found by the mark before it and swapped for
 * that Set. Its one deletion shows where a Set keeps its size.
 */
const tracker: [number, Set<unknown>] = [
  Number(String(REJECTIONS_MARK)),
  new Set(Array.from({ length: 8 }, (_, index) => index)),
];
tracker[1].delete(0);

let dispatching = false;

/** False if a listener has dealt with it. An error inside a listener goes straight to the log. */
function offerToListeners(error: unknown): boolean {
  if (dispatching) return true;
  dispatching = true;
  try {
    const message =
      error instanceof Error ? `Uncaught ${error.name}: ${error.message}` : 'Uncaught exception';
    return globalEvents.dispatchEvent(
      new ErrorEvent('error', { error, message, cancelable: true }),
    );
  } finally {
    dispatching = false;
  }
}

setUncaughtFilter(offerToListeners);

export function reportError(error: unknown): void {
  if (offerToListeners(error)) reportThrown(error, false);
}

/** Handling a promise takes it out of the Set. */
export function reportRejections(): void {
  for (const promise of Array.from(tracker[1]) as Promise<unknown>[]) {
    void Promise.prototype.then.call(promise, undefined, (reason: unknown) => {
      const event = new PromiseRejectionEvent('unhandledrejection', {
        promise,
        reason,
        cancelable: true,
      });
      if (globalEvents.dispatchEvent(event)) reportThrown(reason, false, 'Unhandled rejection: ');
    });
  }
}
