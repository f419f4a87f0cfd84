import { BUNDLE_NAME, TEXT_CHARS } from '@cloche/runtime/abi/bounds';
import { ask, notify } from './host.ts';
import { inspect } from './web/inspect.ts';

const MAX_CAUSES = 8;
const nativeStack = Object.getOwnPropertyDescriptor(Error.prototype, 'stack');
const nativeCapture = Error.captureStackTrace.bind(Error);

function headline(error: object): string {
  return Error.prototype.toString.call(error);
}

/** The engine's frames, as V8 would print them, in the user's files and without our own. */
export function withFrames(error: object, frames: string): string {
  if (!frames.includes(BUNDLE_NAME)) return headline(error);
  const mapped = ask('stack', { frames: frames.slice(0, TEXT_CHARS) }).value;
  return mapped ? `${headline(error)}\n${mapped}` : headline(error);
}

/** Programs expect `error.stack` to begin with the message, which SpiderMonkey leaves out. */
export function installStacks(): void {
  Object.defineProperty(Error.prototype, 'stack', {
    ...nativeStack,
    get(this: Error): string {
      return withFrames(this, nativeStack?.get?.call(this) as string);
    },
  });
  Error.captureStackTrace = (target, constructor): void => {
    const holder = { stack: '' };
    nativeCapture(holder, constructor);
    const own = { configurable: true, enumerable: false };
    Object.defineProperty(target, 'stack', {
      ...own,
      get: (): string => withFrames(target, holder.stack),
      set(value: unknown): void {
        Object.defineProperty(target, 'stack', { ...own, value, writable: true });
      },
    });
  };
}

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

let shouldReport: (error: unknown) => boolean = () => true;

export function setUncaughtFilter(filter: typeof shouldReport): void {
  shouldReport = filter;
}

/** An exception in a timer or listener fails the request, unless its response has begun. */
export function runCallback(callback: () => unknown): void {
  try {
    callback();
  } catch (error) {
    if (shouldReport(error)) reportThrown(error, !answered);
  }
}
