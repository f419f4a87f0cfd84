import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { HookInserter } from './hook.ts';
import { ScriptEnds } from './script-ends.ts';

const HOOK = /<script data-line="(\d+)">[^<\n]+<\/script>/;

function through(transform, bytes: Buffer, size: number) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
  return buffer(Readable.from(chunks).pipe(transform));
}

const preamble = fc.constantFrom(
  '<!DOCTYPE html>',
  '<?xml version="1.0"?>',
  '\r\n ',
  '<!-- <p> \n > -->',
  '<!-->',
  `<html lang=en data-a="b>c" title='"'>`,
  '<HEAD\n>',
  '<meta charset="utf-8" />',
);
const content = fc.constantFrom(
  '<header>é</header>',
  'Text',
  '<script>a</script>',
  '<meta http-equiv="content-security-policy" content="default-src \'none\'">',
  '<p>',
);
const encodings = fc.constantFrom(
  ['', 'utf-8', (text) => Buffer.from(text)],
  ['\ufeff', 'utf-8', (text) => Buffer.from(text)],
  ['\ufeff', 'utf-16le', (text) => Buffer.from(text, 'utf16le')],
  ['\ufeff', 'utf-16be', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['', 'utf-16le', (text) => Buffer.from(text, 'utf16le')],
);

test('the hook follows the preamble on the same line, however the page is encoded and cut', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(preamble, { maxLength: 4 }),
      content,
      encodings,
      fc.integer({ min: 1, max: 40 }),
      async (parts, rest, [mark, encoding, encode], size) => {
        const head = mark + parts.join('');
        const inserter = new HookInserter(
          mark ? 'text/html' : `text/html; charset=${String(encoding)}`,
        );
        const bytes = await through(inserter, encode(head + rest), size);
        const page = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
        expect(page.replace(HOOK, '[$1]')).toBe(`${head}[${head.split('\n').length}]${rest}`);
      },
    ),
  ));

test.each(['', '<!doctype html>', `<!--${'a'.repeat(100_000)}--><p>`])(
  'a page with no content within reach is passed on whole (%#)',
  async (page) => {
    expect(String(await through(new HookInserter(''), Buffer.from(page), 1000))).toBe(page);
  },
);

test.each([1, 5, 100])('the ends of scripts are listed, in chunks of %d bytes', async (size) => {
  const page = '<p>\n<script>\na\n</SCRIPT><script src=b></script>\n</html>\n';
  expect(String(await through(new ScriptEnds(), Buffer.from(page), size))).toBe(
    `${page}<!--cloche-script-ends 4,4-->`,
  );
  const open = '<script></script><textarea>';
  expect(String(await through(new ScriptEnds(), Buffer.from(open), size))).toBe(open);
});
