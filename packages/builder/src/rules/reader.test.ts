import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNetlifyToml } from './netlify-toml.ts';
import { RuleReader } from './reader.ts';

function read(given: Record<string, string | Uint8Array>, dialect = 'netlify') {
  const files = new Map(Object.entries(given).map(([name, text]) => [name, Buffer.from(text)]));
  const warnings = [];
  const reader = new RuleReader(files, dialect, warnings);
  reader.readHeaders('_headers');
  reader.readRedirects('_redirects');
  readNetlifyToml(reader, 'netlify.toml');
  return { ...reader.rules, warnings };
}

const linesOf = (words: string[]) =>
  fc.array(
    fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 7 }).map((all) => all.join('')),
    { maxLength: 15 },
  );
const NOISE = [
  '/',
  '/a',
  ' /b',
  ' ',
  '\t',
  '*',
  ':x',
  ':',
  '%',
  '%41',
  'é',
  '\0',
  '#',
  '!',
  '=',
  '?',
  '\\',
  '..',
];

test('every line of _redirects is a comment, a rule or a warning', () => {
  const words = [...NOISE, ' 200', ' 301', ' 404', ' 999', ' q=:q', ' https://', 'example.com'];
  return fc.assert(
    fc.property(linesOf(words), fc.constantFrom('netlify', 'cloudflare'), (lines, dialect) => {
      const { redirects, warnings } = read(
        { _redirects: ['# rules', ...lines].join('\n') },
        dialect,
      );
      expect(redirects.length + warnings.length).toBe(
        lines.filter((line) => /^[^#]/.test(line.trim())).length,
      );
      for (const { from, to } of redirects)
        expect(`${from} ${to}`).toMatch(/^\/[\w/%.~:*-]* (\/|https:)/);
    }),
    { numRuns: 300 },
  );
});

test("no _headers gives a header that is unfit to send, or that is the host's", () => {
  const words = [...NOISE, 'X-A: ', 'X-Cloche-Error: ', 'Content-Length: ', 'b', '\u2028', '\x7f'];
  return fc.assert(
    fc.property(linesOf(words), (lines) => {
      const { headers } = read({ _headers: ['/*', ...lines].join('\n') });
      for (const [name, value] of headers.flatMap(({ set }) => set))
        expect(`${name}: ${value}`).toMatch(/^(?!x-cloche-|content-length:)[!-~]+: [\t -~]+$/);
    }),
    { numRuns: 300 },
  );
});

test('a file reads the same however it was saved', () => {
  const text = '# moved\n/é  /new\t302 # here\n\n/a/* /b/:splat\n';
  const clean = read({ _redirects: text });
  expect(clean.redirects).toMatchObject([
    { from: '/%C3%A9', to: '/new', status: 302 },
    { status: 301 },
  ]);
  for (const saved of [
    `\uFEFF${text.replaceAll('\n', '\r\n')}`,
    text.replaceAll('\n', '\r'),
    text.normalize('NFD').replaceAll(' ', '\u00a0'),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
  ])
    expect(read({ _redirects: saved })).toEqual(clean);
});

test.each([
  ['/api/* https://example.com/:splat 200', 'cannot proxy'],
  ['/ /de 302 Language=de', 'condition Language'],
  ['/admin/* 200! Role=admin', 'protects nothing'],
  ['https://old.example.com/* https://example.com/:splat 301!', 'a host of its own'],
  ['/api/* /.netlify/functions/:splat 200', 'functions'],
  ['/go* https://example.com:splat', 'only a subdomain'],
  ['/a?b=1 /c', 'a query follows it'],
  ['/a b', 'Write a path'],
  ['/a /b 304', 'The status must be'],
])('%s gets a warning', (line, message) => {
  expect(read({ _redirects: `\n${line}` })).toMatchObject({
    redirects: [],
    warnings: [{ file: '_redirects', line: 2, message: expect.stringContaining(message) }],
  });
});

test('the limits hold at their edge, and warnings are few', () => {
  const lines = (count: number, line: string) => `${line}\n`.repeat(count);
  const { redirects, headers, warnings } = read({
    _redirects: lines(5100, '/a /b'),
    _headers: lines(21, '/*a*') + lines(981, '/a'),
  });
  expect([redirects.length, headers.length]).toEqual([5000, 1000]);
  expect(warnings.slice(0, 3).map(({ line }) => line)).toEqual([21, 1002, 5001]);
  expect(warnings).toHaveLength(23);
  expect(read({ _headers: ' '.repeat(256 * 1024 + 1) }).warnings[0].message).toContain(
    'the limit is',
  );
});

test('a mistake in netlify.toml costs only its own rule', () => {
  const { redirects, headers, warnings } = read({
    'netlify.toml': `[[redirects]]\nto = "/b"\n[[redirects]]\nfrom = "/a"\nto = "/b"\nforce = true\nquery = { id = ":id" }
[[headers]]\nfor = "/*"\n[headers.values]\nBasic-Auth = "a:b"\nCache-Control = '''\n  max-age=0,\n  no-cache'''\nLink = ["<a>", "<b>"]`,
  });
  expect(warnings.map(({ line }) => line)).toEqual([1, 11]);
  expect(redirects).toEqual([{ from: '/a', to: '/b', status: 301, query: [['id', ':id']] }]);
  expect(headers[0].set).toEqual([
    ['cache-control', 'max-age=0, no-cache'],
    ['link', '<a>, <b>'],
  ]);
  expect(read({ 'netlify.toml': '[' }).warnings[0].message).toMatch(
    /not valid TOML.*This file is not used/,
  );
});
