import type { PreviewPage } from '@cloche/protocol/plain';
import type { PageWindow } from './page-window.ts';

type Position = Omit<PreviewPage, 'unmarked'>;

function pathOf(url: string): string | undefined {
  return url.startsWith(`${location.origin}/`) ? url.slice(location.origin.length) : undefined;
}

/** Older browsers have none. */
function navigationOf(page: PageWindow | undefined): Navigation | undefined {
  return page?.navigation;
}

function entryOf(page: PageWindow): string | undefined {
  return navigationOf(page)?.currentEntry?.id;
}

/**
 * Moves the page in an `<iframe>`, and knows where it is. The history is the browser's own. The
 * sandbox refuses any step through it that would move the editor.
 */
export class Navigator {
  #frame: HTMLIFrameElement;
  /** Where the page is, or was last heading. */
  #path = '/';
  #hasShownPage = false;
  #isPosting = false;
  /** The entries of the history that are answers to forms, which a reload would send again. */
  #posted = new Set<string | undefined>();
  #fault: string | undefined;

  constructor(frame: HTMLIFrameElement) {
    this.#frame = frame;
  }

  /** Undefined while it is another site's, or the browser's own error page. */
  get page(): PageWindow | undefined {
    return (this.#frame.contentDocument?.defaultView as PageWindow | null) ?? undefined;
  }

  get position(): Position | undefined {
    const { page } = this;
    if (page?.location.href === 'about:blank') return undefined;
    const navigation = navigationOf(page);
    return {
      path: pathOf(page?.location.href ?? '') ?? this.#path,
      canGoBack: navigation?.canGoBack ?? this.#hasShownPage,
      canGoForward: navigation?.canGoForward ?? page !== undefined,
      loaded: !page || page.document.readyState === 'complete',
      lost: !page,
      fault: page && this.#fault,
    };
  }

  /** For each new document in the frame. */
  follow(page: PageWindow, fault: string | undefined, onMove: () => void): void {
    const [timing] = page.performance.getEntriesByType(
      'navigation',
    ) as PerformanceNavigationTiming[];
    if (this.#isPosting && !timing?.redirectCount) this.#posted.add(entryOf(page));
    this.#isPosting = false;
    this.#hasShownPage = true;
    this.#fault = fault;
    this.#path = pathOf(page.location.href) ?? this.#path;
    navigationOf(page)?.addEventListener('currententrychange', onMove);
    navigationOf(page)?.addEventListener('navigate', (event) => this.#onNavigate(event));
    page.addEventListener('click', ({ target }) => keepInFrame(target), true);
    page.addEventListener('submit', ({ target }) => keepInFrame(target), true);
  }

  open(path: string): void {
    const { page } = this;
    const url = new URL(location.origin + path);
    const target = this.#frame.contentWindow?.location;
    this.#path = path;
    if (!page || page.location.href === 'about:blank') target?.replace(url);
    else if (page.location.href !== url.href) target?.assign(url);
    else if (this.#posted.has(entryOf(page))) target?.replace(url.href.replace(/#.*/, ''));
    else target?.reload();
  }

  traverse(direction: 'back' | 'forward'): void {
    const navigation = navigationOf(this.page);
    if (!navigation) return history[direction]();
    const { committed, finished } = navigation[direction]();
    // There may be no such entry, or another navigation may have come between.
    void Promise.allSettled([committed, finished]);
  }

  #onNavigate(event: NavigateEvent): void {
    const { destination, formData, downloadRequest, userInitiated } = event;
    if (typeof downloadRequest === 'string') return;
    const path = pathOf(destination.url);
    this.#path = path ?? this.#path;
    this.#isPosting = formData !== null;
    if (path !== undefined || !userInitiated || formData || !/^https?:/.test(destination.url))
      return;
    // The preview shows no other site.
    event.preventDefault();
    window.open(destination.url, '_blank', 'noopener');
  }
}

/** In a tab these targets mean the page itself, and here the sandbox would refuse them. */
function keepInFrame(target: EventTarget | null): void {
  const element = (target as Partial<Element> | null)?.closest?.('a, area, form');
  if (/^_(top|parent)$/i.test(element?.getAttribute('target') ?? ''))
    element?.setAttribute('target', '_self');
}
