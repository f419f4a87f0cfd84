// Cookies that a page's scripts set need the same attributes as those of its responses.
import { type PageWindow, wrap } from './page-window.ts';
import { partitioned } from './partitioned.ts';

export function partitionScriptCookies(page: PageWindow): void {
  const { prototype } = page.Document;
  wrapSetter(prototype, 'cookie', (value) => partitioned(String(value)));
  const store = (page.CookieStore as typeof CookieStore | undefined)?.prototype;
  for (const method of ['set', 'delete'] as const) {
    wrap(store, method, (call, [first, value]) => {
      const options = typeof first === 'object' ? first : { name: first, value };
      return call({ ...options, sameSite: 'none', partitioned: true });
    });
  }
}

function wrapSetter(owner: object, name: string, change: (value: unknown) => unknown): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  wrap(descriptor, 'set', (call, [value]) => call(change(value)));
  if (descriptor) Object.defineProperty(owner, name, descriptor);
}
