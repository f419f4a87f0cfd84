// What a response's headers tell a shared cache: RFC 9111, and Fastly's Surrogate-Control above it.
import type { Policy } from './cache-items.ts';

export interface HeaderSource {
  get(name: string): string | null;
}

function directives(header: string | null): Map<string, string> {
  const found = (header ?? '')
    .toLowerCase()
    .matchAll(/([^\s,=]+)(?:\s*=\s*(?:"([^"]*)"?|([^\s,;]*)))?/g);
  return new Map(
    Array.from(found, ([, name = '', quoted, plain]) => [name, quoted ?? plain ?? '']),
  );
}

/** A value that is there but no number counts as 0, which errs towards asking the origin. */
function toMs(seconds: string | null | undefined): number | undefined {
  if (seconds == null) return undefined;
  return /^\d+$/.test(seconds) ? Math.min(Number(seconds), 2 ** 31) * 1000 : 0;
}

function untilExpiry(headers: HeaderSource): number | undefined {
  const expires = headers.get('expires');
  if (expires === null) return undefined;
  const sent = Date.parse(headers.get('date') ?? '') || Date.now();
  return /[a-z]/i.test(expires) ? Math.max(0, Date.parse(expires) - sent) || 0 : 0;
}

export function words(text: string | null | undefined): string[] {
  return text?.split(/[\s,]+/).filter(Boolean) ?? [];
}

export type Freshness = Omit<Policy, 'meta'> & { shareable: boolean; staleIfError: number };

export function readFreshness(headers: HeaderSource, defaultMs: number): Freshness {
  const [surrogate, control] = [
    directives(headers.get('surrogate-control')),
    directives(headers.get('cache-control')),
  ];
  const forUs = toMs(surrogate.get('max-age') ?? control.get('s-maxage'));
  const forAll = control.has('no-cache')
    ? 0
    : (toMs(control.get('max-age')) ?? untilExpiry(headers));
  const vary = words(headers.get('vary'));
  const forbidden =
    surrogate.has('no-store') || (control.has('no-store') && !surrogate.has('max-age'));
  return {
    shareable:
      !forbidden &&
      !control.has('private') &&
      headers.get('set-cookie') === null &&
      !vary.includes('*'),
    maxAge: forUs ?? forAll ?? defaultMs,
    staleFor:
      toMs(surrogate.get('stale-while-revalidate') ?? control.get('stale-while-revalidate')) ?? 0,
    staleIfError: toMs(surrogate.get('stale-if-error') ?? control.get('stale-if-error')) ?? 0,
    age: toMs(headers.get('age')) ?? 0,
    vary,
    tags: [
      ...(headers.get('surrogate-key')?.split(/\s+/) ?? []),
      ...words(headers.get('cache-tag')),
    ],
  };
}

/** Whether a request's conditions say that its sender has the response with these headers. */
export function clientHas(request: HeaderSource, response: HeaderSource): boolean {
  const [tags, since] = [request.get('if-none-match'), request.get('if-modified-since')];
  if (tags === null)
    return Date.parse(response.get('last-modified') ?? '') <= Date.parse(since ?? '');
  const bare = (tag: string): string => tag.trim().replace(/^W\//, '');
  const own = response.get('etag');
  return tags
    .split(',')
    .some((tag) => bare(tag) === '*' || (own !== null && bare(tag) === bare(own)));
}
