import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { settleHead } from './request-head.ts';

const pieces = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
const authority = pieces(
  'a',
  '.',
  ':',
  '80',
  '@',
  '[',
  ']',
  '::1',
  '/',
  '\\',
  '?',
  '#',
  ' ',
  '%41',
);

test('a head that is let through has a path, and one Host that holds nothing but a host', async () => {
  let passed = 0;
  await fc.assert(
    fc.property(
      fc.tuple(fc.constantFrom('/', 'http://', 'HTTPS://', 'ftp://', ''), authority),
      fc.array(authority, { maxLength: 2 }),
      (target, hosts) => {
        const rawHeaders = hosts.flatMap((host) => ['hOst', host]);
        const headers = { host: hosts[0] };
        const head = {
          method: 'GET',
          url: target.join(''),
          httpVersion: '1.1',
          headers,
          rawHeaders,
        };
        if (settleHead(head)) return;
        passed++;
        expect(head.url).toMatch(/^\//);
        expect(rawHeaders).toEqual(['hOst', headers.host]);
        expect(headers.host).not.toMatch(/[@/\\?# ]/);
        const settled = structuredClone(head);
        expect([settleHead(head), head]).toEqual([undefined, settled]);
      },
    ),
    { numRuns: 3000 },
  );
  expect(passed).toBeGreaterThan(50);
});
