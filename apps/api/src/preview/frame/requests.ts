// Logs a page's requests that fail.
import type { Log } from './console.ts';
import { type PageWindow, wrap } from './page-window.ts';
import { callers } from './stacks.ts';

type Fail = (why: number | string) => void;
/** Notes who makes a request, and gives the function to call if it fails. */
type Begin = (method: unknown, url: unknown) => Fail;

const NO_ANSWER = 'no answer, or one that CORS or a policy forbids';

function watchFetch(page: PageWindow, begin: Begin): void {
  wrap(page, 'fetch', (call, args) => {
    const [input, init] = args as [Partial<Request> | undefined, RequestInit | undefined];
    const fail = begin(init?.method ?? input?.method ?? 'GET', input?.url ?? input);
    const answer = call(...args) as Promise<Response>;
    answer.then(
      ({ status }) => status >= 400 && fail(status),
      () => (init?.signal ?? input?.signal)?.aborted || fail(NO_ANSWER),
    );
    // A promise of its own, so that a rejection which the page ignores still counts as unhandled.
    return answer.then();
  });
}

function watchXhr(page: PageWindow, begin: Begin): void {
  const latest = new WeakMap<XMLHttpRequest, Fail>();
  wrap(page.XMLHttpRequest.prototype, 'open', (call, args, self) => {
    const result = call(...args);
    const request = self as XMLHttpRequest;
    if (!latest.has(request)) {
      const fail: Fail = (why) => latest.get(request)?.(why);
      request.addEventListener('load', () => request.status >= 400 && fail(request.status));
      request.addEventListener('error', () => fail(NO_ANSWER));
      request.addEventListener('timeout', () => fail('timed out'));
    }
    latest.set(request, begin(args[0], args[1]));
    return result;
  });
}

function watchConnections(page: PageWindow, begin: Begin): void {
  for (const name of ['WebSocket', 'EventSource'] as const) {
    const watched = new Proxy(page[name], {
      construct(target, args, newTarget) {
        const connection = Reflect.construct(target, args, newTarget) as WebSocket;
        const fail = begin(name, connection.url);
        // An EventSource also has an error each time that it connects again.
        connection.addEventListener('error', () => {
          if (connection.readyState === target.CLOSED) fail('refused or cut off');
        });
        return connection;
      },
    });
    Object.assign(page, { [name]: watched });
  }
}

/** Timings have the status, also of what a style sheet or an import loads. Events have the other failures. */
function watchResources(page: PageWindow, begin: Begin): void {
  const seen = new Set<string>();
  function fail(url: string, why: number | string): void {
    if (!seen.has(url)) begin('GET', url)(why);
    seen.add(url);
  }
  function check(entries: PerformanceEntryList): void {
    for (const { name, initiatorType, responseStatus } of entries as PerformanceResourceTiming[])
      if (responseStatus >= 400 && !/^(fetch|xmlhttprequest)$/.test(initiatorType))
        fail(name, responseStatus);
  }
  const observer = new page.PerformanceObserver((list) => check(list.getEntries()));
  observer.observe({ type: 'resource', buffered: true });
  page.addEventListener(
    'error',
    ({ target }) => {
      const { currentSrc, src, href } = target as Partial<HTMLImageElement & HTMLLinkElement>;
      const url = currentSrc || src || href;
      if (target === page || typeof url !== 'string') return;
      check(observer.takeRecords());
      fail(url, 'it, or something that it imports, is missing or of the wrong type');
    },
    true,
  );
}

export function watchRequests(page: PageWindow, log: Log): void {
  const begin: Begin = (method, url) => {
    const caller = callers()[0]?.place;
    return (why) =>
      log(() => {
        const target = String(url).replace(`${location.origin}/`, '/').slice(0, 500);
        return { level: 'error', text: `${String(method)} ${target} failed: ${why}`, caller };
      });
  };
  for (const watch of [watchFetch, watchXhr, watchConnections, watchResources]) watch(page, begin);
}
