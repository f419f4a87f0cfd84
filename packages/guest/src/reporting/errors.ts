// Tells the host of errors, which it logs or turns into a failed request.
import { TEXT_CHARS } from '@cloche/runtime/abi/bounds';
import { notify } from '../host/calls.ts';
import { inspect } from './inspect.ts';
import { headline } from './stacks.ts';

const MAX_CAUSES = 8;

function describe(thrown: unknown, depth = 0): { message: string; stack: string } {
  if (!(thrown instanceof Error)) {
    return { message: typeof thrown === 'string' ? thrown : inspect(thrown), stack: '' };
  }
  const lines = String(thrown.stack).split('\n');
  const stack = lines.filter((line) => line.startsWith('    at '));
  if (thrown.cause !== undefined && depth < MAX_CAUSES) {
    const cause = describe(thrown.cause, depth + 1);
    stack.push(`Caused by: ${cause.message}`, cause.stack);
  }
  for (const inner of thrown instanceof AggregateError && depth === 0
    ? thrown.errors.slice(0, MAX_CAUSES)
    : []) {
    const part = describe(inner, depth + 1);
    stack.push(`Including: ${part.message}`, part.stack);
  }
  return { message: headline(thrown), stack: stack.filter(Boolean).join('\n') };
}

/** Sends an uncaught value to the log. A fatal one also fails the request. */
export function reportThrown(thrown: unknown, fatal: boolean, prefix = ''): void {
  let described = { message: 'A value was thrown that cannot be printed', stack: '' };
  try {
    described = describe(thrown);
  } catch {
    // Its getters threw in turn.
  }
  notify('error', {
    code: 'GUEST_EXCEPTION',
    message: prefix + described.message.slice(0, TEXT_CHARS),
    stack: described.stack.slice(0, TEXT_CHARS),
    fatal,
  });
}

export function reportNoResponse(message: string): void {
  notify('error', { code: 'NO_RESPONSE', message, stack: '', fatal: true });
}

let answered = false;

export function markAnswered(): void {
  answered = true;
}

let uncaught = 0;

/** How many timers and listeners have thrown, without an `error` listener dealing with it. */
export function countUncaught(): number {
  return uncaught;
}

let shouldReport: (error: unknown) => boolean = () => true;

export function setUncaughtFilter(filter: typeof shouldReport): void {
  shouldReport = filter;
}

/**
 * An exception in a timer or listener fails the request, unless its response has begun or,
 * by `event`, has been promised.
 */
export function runCallback(callback: () => unknown, event?: { answered: boolean }): void {
  try {
    callback();
  } catch (error) {
    if (!shouldReport(error)) return;
    uncaught++;
    reportThrown(error, !answered && !event?.answered);
  }
}
