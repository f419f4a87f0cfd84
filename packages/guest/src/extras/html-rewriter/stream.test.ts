// The expected documents are what workerd makes of the same input.
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Charset } from './charset.ts';
import { Input } from './input.ts';
import { Rules } from './rules.ts';
import { rewriteStream } from './stream.ts';

const encode = (text) => new TextEncoder().encode(text);
const on = (selector, handlers) => new Rules().on(selector, handlers);

function cut(bytes, sizes) {
  const chunks = [];
  for (let at = 0; at < bytes.length;)
    chunks.push(bytes.slice(at, (at += sizes[chunks.length % sizes.length])));
  return chunks;
}

function rewriteBytes(bytes, rules, sizes = [1], label?) {
  const source = ReadableStream.from(cut(bytes, sizes));
  return new Response(rewriteStream(source, new Charset(label), () => rules)).bytes();
}

async function rewrite(html, rules, sizes?) {
  return new TextDecoder().decode(await rewriteBytes(encode(html), rules, sizes));
}

test.each([
  ['ul > li', '1 2 4'],
  ['ul b', '3'],
  ['li:nth-child(2n+1), i', '1 4 5'],
  [':nth-of-type(3)', '4'],
  ['ul :first-child:not(li)', '3'],
  ['.b', '1'],
  ['[class|=a], [lang^=EN]', '2 4'],
  ['[class="A-B" i]', '2'],
  ['[title$="é"][title*=">"]', '5'],
  ['li:not([class], b)', '4'],
])('%s selects %s', async (selector, ids) => {
  const found = [];
  await rewrite(
    '<UL><li id=1 class="a b"></li><li id=2 CLASS=a-b><b id=3></b></li><li id=4 lang=en></ul><i id=5 title=">é">',
    on(selector, { element: (element) => found.push(element.getAttribute('ID')) }),
  );
  expect(found.join(' ')).toBe(ids);
});

test.each([
  '',
  'a,',
  'a >',
  'a..b',
  'a.#b',
  'a + b',
  ':last-child',
  ':not(a b)',
  'a::before',
  'svg|a',
  '[a!=b]',
])('the selector "%s" is refused', (selector) =>
  expect(() => on(selector, {})).toThrow(/^Parser error in the selector/),
);

test.each([
  [
    '<p>a</p>',
    (p) => p.before(1).before(2).after(3).after(4).prepend(5).prepend(6).append(7).append('<&>'),
    '12<p>65a7&lt;&amp;&gt;</p>43',
  ],
  ['<p>a<p>b</p></p>c', (p) => p.replace('<hr>', { html: true }), '<hr>c'],
  ['<p>a</p>', (p) => p.append(1).setInnerContent(2).append(3), '<p>23</p>'],
  ['<p>a</p>', (p) => p.removeAndKeepContent(), 'a'],
  [
    "<P  A='1'\nb=2 c>a</P >",
    (p) => (p.setAttribute('B', '"&').removeAttribute('c').tagName = 'q'),
    '<q A=\'1\' b="&quot;&">a</q>',
  ],
  ['<div><p>a</div>b', (p) => p.onEndTag((end) => end.before(end.name)), '<div><p>adiv</div>b'],
  ['<p>a', (p) => p.append('never'), '<p>a'],
  ['<p>a</p>', (p) => p.append(new Response('<é>')).append(1), '<p>a&lt;é&gt;1</p>'],
  ['<title><p></title><!--<p>--><p>', (p) => p.before(1), '<title><p></title><!--<p>-->1<p>'],
  [
    '<script><!--<script></script><p></script><p>',
    (p) => p.before(1),
    '<script><!--<script></script><p></script>1<p>',
  ],
  ['<svg><![CDATA[><p>]]><style><p>', (p) => p.before(1), '<svg><![CDATA[><p>]]><style>1<p>'],
])('%j is rewritten', async (html, element, expected) => {
  expect(await rewrite(html, on('p', { element }))).toBe(expected);
});

test('a document keeps its charset, and bytes that are not in it', async () => {
  const rules = on('p', { text: (text) => text.text && text.after(`${text.text}語😀`) });
  const page = (...bytes) => new Uint8Array([0xff, ...encode('<p>'), ...bytes]);
  expect(await rewriteBytes(page(0x93, 0xfa), rules, [1], 'shift_jis')).toEqual(
    page(0x93, 0xfa, 0x93, 0xfa, 0x8c, 0xea, ...encode('&#128512;')),
  );
  expect(await rewriteBytes(page(0xe9), rules, [1], 'latin1')).toEqual(
    page(0xe9, 0xe9, ...encode('&#35486;&#128512;')),
  );
  expect(() => new Charset('utf-16')).toThrow('Convert it to UTF-8');
});

test('markup that a handler could miss, and a token that is used too late, are errors', async () => {
  await expect(rewrite('<select><xmp><script>', on('script', {}))).rejects.toThrow('ambiguous');
  let kept;
  await rewrite('<p>', on('p', { element: (element) => (kept = element) }));
  expect(() => kept.remove()).toThrow('no longer valid');
});

const PARTS = `<p>|</p>|<a href=">" x='é'>|</a>|<br/>|<svg>|</svg>|<title>|</title>|<script>|</script>|<!--|-->|--!>|<![CDATA[|]]>|<!doctype a>|<|</|>|"|=| |-|é😀|<a `;
const documents = fc
  .array(fc.constantFrom(...PARTS.split('|')), { maxLength: 30, size: 'max' })
  .map((parts) => parts.join(''));
const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });

async function observe(html, chunkSizes) {
  const seen = [];
  let text = '';
  const rules = on('*', {
    async element(element) {
      seen.push([element.tagName, element.namespaceURI, ...element.attributes]);
    },
  }).onDocument({
    doctype: ({ name }) => seen.push({ name }),
    comments: (comment) => seen.push({ comment: comment.text }),
    text(chunk) {
      text += chunk.text;
      if (chunk.lastInTextNode) seen.push(text);
    },
  });
  return { output: await rewrite(html, rules, chunkSizes), seen };
}

test('however a document is cut, handlers see the same, and it comes out unchanged', () =>
  fc.assert(
    fc.asyncProperty(documents, sizes, async (html, chunkSizes) => {
      const { seen } = await observe(html, [Infinity]);
      expect(await observe(html, chunkSizes)).toEqual({ output: html, seen });
    }),
  ));

const { tree } = fc.letrec((tie) => ({
  tree: fc
    .tuple(
      fc.constantFrom('div', 'p', 'b', 'img', 'image', 'P', 'style', 'svg'),
      fc.constantFrom('', '', ' class=k', ' a="</p>" b', ' a=b/', '/', ' title="a long way to go"'),
      fc.array(fc.oneof({ maxDepth: 5 }, fc.constantFrom('some words ', '</b>'), tie('tree')), {
        maxLength: 5,
      }),
      fc.nat(9),
    )
    .map(
      ([name, rest, inner, closed]) =>
        `<${name}${rest}>${inner.join('')}${closed ? `</${name}>` : ''}`,
    ),
}));

test('skipping elements changes nothing', () =>
  fc.assert(
    fc.asyncProperty(
      tree,
      fc.constantFrom('p', '.k', 'div > b', 'p .k'),
      async (html, selector) => {
        const rules = on(selector, { element: (element) => element.before('[').after(']') });
        // Nothing is skipped where a selector could match every element.
        expect(await rewrite(html, rules, [300])).toBe(
          await rewrite(html, rules.on('*', {}), [300]),
        );
      },
    ),
  ));

test('a huge token that comes in crumbs is not scanned once for each', () => {
  const input = new Input(new Charset());
  let scanned = 0;
  for (let count = 0; count < 20_000; count++)
    if (input.advance(0, encode('0123456789'))) scanned += input.view.length;
  expect(scanned).toBeLessThan(10 * 200_000);
});

function endless(rules) {
  const source = {
    pull: vi.fn((controller) => controller.enqueue(encode('a<p>'))),
    cancel: vi.fn(),
  };
  const stream = new ReadableStream(source, { highWaterMark: 0 });
  return { source, reader: rewriteStream(stream, new Charset(), () => rules).getReader() };
}

test('it reads no further than its reader, and passes a cancel on', async () => {
  const { source, reader } = endless(on('p', {}));
  await reader.read();
  await new Promise(setImmediate);
  expect(source.pull).toHaveBeenCalledOnce();
  await reader.cancel('enough');
  expect(source.cancel).toHaveBeenCalledWith('enough');
});

test('what precedes a slow handler is sent, and its failure ends both streams', async () => {
  const handler = Promise.withResolvers();
  const { source, reader } = endless(on('p', { element: () => handler.promise }));
  expect((await reader.read()).value).toEqual(encode('a'));
  const error = new Error('no');
  handler.reject(error);
  await expect(reader.read()).rejects.toBe(error);
  expect(source.cancel).toHaveBeenCalledWith(error);
});
