// Cookies that a page's scripts set need the same attributes as those of its responses.
import { type PageWindow, wrap } from './page-window.ts';
import { partitioned } from './partitioned.ts';

export function partitionScriptCookies(page: PageWindow): void {
  const { prototype } = page.Document;
  wrapSetter(prototype, 'cookie', (value) => partitioned(String(value)));
  const store = (page.CookieStore as typeof CookieStore | undefined)?.prototype;
  const optionsOf = ([first, value = '']: unknown[]): CookieInit =>
    (typeof first === 'object' ? first : { name: first, value }) as CookieInit;
  wrap(store, 'set', (call, args) =>
    call({ ...optionsOf(args), sameSite: 'none', partitioned: true }),
  );
  // It has no option for SameSite.
  wrap(store, 'delete', (_call, args, self) =>
    (self as CookieStore).set({ ...optionsOf(args), value: '', expires: 1 }),
  );
}

function wrapSetter(owner: object, name: string, change: (value: unknown) => unknown): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  wrap(descriptor, 'set', (call, [value]) => call(change(value)));
  if (descriptor) Object.defineProperty(owner, name, descriptor);
}
