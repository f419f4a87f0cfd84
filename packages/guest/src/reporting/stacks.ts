// Makes `error.stack` read as it does in V8, with places in the user's files.
import { BUNDLE_NAME, TEXT_CHARS } from '@cloche/runtime/abi/bounds';
import { explainMissing } from '@cloche/runtime/abi/missing-globals';
import { ask } from '../host/calls.ts';

const nativeStack = Object.getOwnPropertyDescriptor(Error.prototype, 'stack');
const nativeCapture = Error.captureStackTrace.bind(Error);

const [REFERENCE, UNDEFINED] = ['ReferenceError: ', ' is not defined'];
const DEFAULT_FRAMES = 20;
/** The engine records no more. */
const MAX_FRAMES = 128;

function frameLimit(): number {
  const limit: unknown = Error.stackTraceLimit;
  return typeof limit === 'number' && limit > 0 ? Math.trunc(Math.min(limit, MAX_FRAMES)) : 0;
}

export function headline(error: object): string {
  const text = Error.prototype.toString.call(error);
  const advice =
    text.endsWith(UNDEFINED) &&
    text.startsWith(REFERENCE) &&
    explainMissing(text.slice(REFERENCE.length, -UNDEFINED.length));
  return advice ? REFERENCE + advice : text;
}

/** The frames as the engine writes them, with places in the bundle and in the engine's own code. */
export function engineFrames(error: Error): string {
  return nativeStack?.get?.call(error) as string;
}

/** The engine's frames, as V8 would print them, in the user's files and without our own. */
export function withFrames(error: object, frames: string, limit = frameLimit()): string {
  if (limit === 0 || !frames.includes(BUNDLE_NAME)) return headline(error);
  const mapped = ask('stack', { frames: frames.slice(0, TEXT_CHARS), limit }).value;
  return mapped ? `${headline(error)}\n${mapped}` : headline(error);
}

/** Programs expect `error.stack` to begin with the message, which SpiderMonkey leaves out. */
export function installStacks(): void {
  Object.defineProperty(Error.prototype, 'stack', {
    ...nativeStack,
    get(this: Error): string {
      return withFrames(this, engineFrames(this));
    },
  });
  Error.stackTraceLimit = DEFAULT_FRAMES;
  Error.captureStackTrace = (target, constructor): void => {
    const holder = { stack: '' };
    const limit = frameLimit();
    nativeCapture(holder, constructor);
    const own = { configurable: true, enumerable: false };
    Object.defineProperty(target, 'stack', {
      ...own,
      get: (): string => withFrames(target, holder.stack, limit),
      set(value: unknown): void {
        Object.defineProperty(target, 'stack', { ...own, value, writable: true });
      },
    });
  };
}
