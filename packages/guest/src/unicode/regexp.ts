// The engine cannot parse \p{…}. The builder turns such literals into constructor calls, and the
// constructor here writes each property out as the ranges that the host gives for it.
import { ask } from '../host/calls.ts';

const NativeRegExp = RegExp;
/** Escapes come first, so that an escaped bracket or backslash is stepped over. */
const TOKENS = /\\([pP])\{([^}]*)\}|\\[^]|[[\]]/g;
const ranges = new Map<string, string>();

function rangesOf(escape: string, flags: string): string {
  const key = escape + flags;
  let found = ranges.get(key);
  if (found === undefined)
    ranges.set(
      key,
      (found = ask('property', {
        escape,
        sets: flags.includes('v'),
        ignoreCase: flags.includes('i'),
      }).value),
    );
  return found;
}

function expand(pattern: string, flags: string): string {
  const sets = flags.includes('v');
  let depth = 0;
  return pattern.replace(TOKENS, (token: string, letter?: string) => {
    // Only with the v flag do classes nest.
    if (token === '[') depth = sets ? depth + 1 : 1;
    if (token === ']') depth = Math.max(0, depth - 1);
    if (!letter) return token;
    return depth > 0 && !sets ? rangesOf(token, flags) : `[${rangesOf(token, flags)}]`;
  });
}

function construct(pattern: unknown, flags: unknown, target: Function): RegExp {
  const given = pattern instanceof NativeRegExp ? pattern : undefined;
  const source = given ? given.source : pattern;
  const mode =
    typeof source === 'string' && /\\p\{/i.test(source) ? (flags ?? given?.flags) : undefined;
  if (typeof source !== 'string' || typeof mode !== 'string' || !/[uv]/.test(mode)) {
    return Reflect.construct(
      NativeRegExp,
      [given && Object.hasOwn(given, 'source') ? source : pattern, flags],
      target,
    ) as RegExp;
  }
  const made = Reflect.construct(NativeRegExp, [expand(source, mode), mode], target) as RegExp;
  const shown = source.replace(/\\[^]|\[(?:\\[^]|[^\]\\])*\]|\//g, (token) =>
    token === '/' ? '\\/' : token,
  );
  return Object.defineProperty(made, 'source', { value: shown, configurable: true });
}

export function installRegExp(): void {
  const Wrapped: RegExpConstructor = new Proxy(NativeRegExp, {
    construct: (_, [pattern, flags], target) =>
      construct(pattern, flags, target === Wrapped ? NativeRegExp : target),
    apply: (_, _this, [pattern, flags]) =>
      pattern instanceof NativeRegExp && flags === undefined
        ? pattern
        : construct(pattern, flags, NativeRegExp),
    // The engine's quick paths for split and matchAll are only taken for its own constructor.
    get: (target, key, receiver) =>
      key === Symbol.species && receiver === Wrapped
        ? target
        : Reflect.get(target, key, receiver === Wrapped ? target : receiver),
  });
  NativeRegExp.prototype.constructor = Wrapped;
  globalThis.RegExp = Wrapped;
}
