import { encode } from '@jridgewell/sourcemap-codec';
import { expect, test } from 'vitest';
import { Locator } from './locator.ts';

const ORIGIN = 'https://a.example.net';
const map = JSON.stringify({ sources: ['../src/my%20app.ts'], mappings: encode([[[4, 0, 6, 2]]]) });
const locator = new Locator(
  ORIGIN,
  {
    'assets/js/a b.js': '\ufeffone\r\ntwo',
    'assets/src/my app.ts': '',
    'index.html': '<script type="module">\nimport "a";\n</script>\n<script>\n  wilt();\n</script>',
    'server.ts': 'html`<script>\n    grow(\\`a\\`);\n</script>`',
  },
  async (path) =>
    ({
      '/js/a%20b.js': 'one\ntwo',
      '/js/built.js': 'let a\n//# sourceMappingURL=built.js.map\n',
      '/js/built.js.map': map,
      '/js/inline.js': `let a\n//# sourceMappingURL=data:application/json;base64,${btoa(map)}`,
      '/route': '<script type="module" src="/a.js"></script>\n<script>\n  wilt();\n</script>',
    })[path] ?? '',
);
locator.addScripts('/made?a#b', [{ line: 10, text: '\ngrow(`a`);\n' }]);

test.each([
  ['/js/a%20b.js?v=2:2:1', 'assets/js/a b.js:2:1'],
  ['/js/built.js:1:5', 'assets/src/my app.ts:7:3'],
  ['/js/inline.js:1:9', 'assets/src/my app.ts:7:3'],
  ['/js/built.js:1:1', '/js/built.js:1:1'],
  ['/route:3:3', 'index.html:5:3'],
  ['/made?a:11:1', 'server.ts:2:5'],
  ['/made?a:50:1', '/made?a:50:1'],
])('%s is %s', async (place, located) => {
  expect(await locator.locate(ORIGIN + place)).toBe(located);
});

test('another origin’s frame stays as it is', async () => {
  expect(await locator.locate(`${ORIGIN}.test/a.js:1:1`)).toBe(`${ORIGIN}.test/a.js:1:1`);
});
