// Tells the host where top-level code draws random values, since every request will share them.
import { BUNDLE_NAME, MAX_DRAWS, MAX_DRAW_CHARS } from '@cloche/runtime/abi/bounds';
import type { Draw } from '@cloche/runtime/abi/messages';
import { notify } from '../host/calls.ts';
import { engineFrames } from '../reporting/stacks.ts';

/** Each costs a stack trace, and a loop may draw millions. */
const WATCHED_CALLS = 500;

type Method = (...args: unknown[]) => unknown;

/** `file` of a frame such as `name@file:1:2`. */
function fileOf(frame = ''): string {
  return frame.replace(/^.*@|:\d+:\d+$/g, '');
}

function report(kind: Draw['kind'], stack: string, seen: Set<string>): void {
  const [own, ...callers] = stack.split('\n');
  const frames = callers.filter((frame) => frame.includes(BUNDLE_NAME)).join('\n');
  // The engine draws for itself too, as for the boundary of a form.
  if (fileOf(callers[0]) === fileOf(own) || seen.has(frames) || seen.size === MAX_DRAWS) return;
  seen.add(frames);
  notify('draw', { kind, frames: frames.slice(0, MAX_DRAW_CHARS) });
}

function watch(holder: object, name: string, kind: Draw['kind'], seen: Set<string>): () => void {
  const original = Reflect.get(holder, name) as Method;
  let calls = 0;
  const handler: ProxyHandler<Method> = {
    apply(target, self, args) {
      try {
        report(kind, engineFrames(new Error()), seen);
      } catch {
        // The program has replaced a built-in that this needs. Its draw must still work.
      }
      if (++calls === WATCHED_CALLS) stop();
      return Reflect.apply(target, self, args);
    },
  };
  const proxy = new Proxy(original, handler);
  /** The program may have kept the proxy, which without its trap is as good as the original. */
  function stop(): void {
    delete handler.apply;
    if (Object.getOwnPropertyDescriptor(holder, name)?.value === proxy)
      Reflect.set(holder, name, original);
  }
  Reflect.set(holder, name, proxy);
  return stop;
}

/** Returns a function that puts everything back, so that requests run none of this. */
export function watchDraws(source: string): () => void {
  const seen = new Set<string>();
  const stops =
    source.includes('random') || source.includes('Random')
      ? [
          watch(Math, 'random', 'number', seen),
          watch(Crypto.prototype, 'getRandomValues', 'number', seen),
          watch(Crypto.prototype, 'randomUUID', 'text', seen),
        ]
      : [];
  if (source.includes('generateKey') && source.includes('subtle'))
    stops.push(watch(SubtleCrypto.prototype, 'generateKey', 'secret', seen));
  return () => stops.forEach((stop) => stop());
}
