/** The window of one of the program's pages. It has its own copies of all built-in objects. */
export type PageWindow = Window & typeof globalThis;

/** Replaces a method by one that looks the same. `around` gets the call, to make when it likes. */
export function wrap<Owner extends object>(
  owner: Owner | undefined,
  name: keyof Owner,
  around: (call: (...args: unknown[]) => unknown, args: unknown[], self: unknown) => unknown,
): void {
  const method = owner?.[name];
  if (!owner || typeof method !== 'function') return;
  owner[name] = new Proxy(method, {
    apply: (target, self, args) =>
      around((...given) => Reflect.apply(target, self, given), args, self),
  });
}
