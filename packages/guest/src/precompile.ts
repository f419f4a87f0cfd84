// SpiderMonkey compiles patterns and its own built-ins at their first use, and a reset would undo
// that for every request. So the usual paths are walked once, when the engine is built.
import { decodeText } from './host/bytes.ts';
import { dryRunHandler } from './program/dry-run.ts';
import { takeSource } from './web/body.ts';
import { listHeaders } from './web/headers.ts';
import { extractMimeType } from './web/mime-type.ts';
import { Request } from './web/request.ts';
import { Response } from './web/response.ts';

function touchBuiltins(): unknown {
  const words = 'a b/c'.replace(/\//g, ' ').replaceAll('a', 'd').split(' ');
  const [first = '', ...rest] = words.map((word) => word.toUpperCase()).filter(Boolean);
  const map = new Map(Object.entries({ first, rest }));
  map.forEach(Boolean);
  new Set(words).forEach(Boolean);
  return [
    [first.match(/\w/), /(?<name>\w)/.exec(first), first.split(/\s/), first.search(/\w/)],
    [first.slice(1), first.substring(1), first.padStart(2), first.repeat(2), first.at(0)],
    [words.find(Boolean), words.findIndex(Boolean), words.some(Boolean), words.every(Boolean)],
    [words.flatMap((word) => [word]), words.reduce((all, word) => all + word), words.at(-1)],
    [
      Array.from(map),
      Object.fromEntries(map),
      [...new Set(words)],
      Array.from(first),
      words.toSorted(),
    ],
  ];
}

function touchFetchClasses(): unknown {
  const url = new URL('http://example.invalid/path?query=1');
  const headers = { 'Content-Type': 'text/plain' };
  const request = new Request(url, { method: 'post', headers, body: 'body' });
  return [new Response('body', { headers }), Response.json({ url }), request].map((message) => [
    listHeaders(message.headers),
    [...message.headers],
    decodeText(takeSource(message) as Uint8Array),
    url.searchParams.get('query'),
  ]);
}

function touchUrls(): unknown {
  const url = new URL('path?a=b', 'http://example.invalid/');
  url.searchParams.set('a', 'b c');
  const { href, protocol, username, password, host, hostname, port, pathname, hash } = url;
  Object.assign(url, { protocol, username, password, host, hostname, port, pathname, hash });
  return [href, [...url.searchParams], URL.parse('a:b'), URL.parse('a'), extractMimeType('a/b')];
}

export function precompileCommonPaths(): void {
  JSON.parse(JSON.stringify([touchBuiltins(), touchFetchClasses(), touchUrls()]));
  dryRunHandler();
}
