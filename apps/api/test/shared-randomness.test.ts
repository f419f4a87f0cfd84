import { afterAll, expect, test } from 'vitest';
import { startRegistry } from './support/registry.ts';
import { sharedServer } from './support/server.ts';

const registry = await startRegistry();
const server = sharedServer(() => ({
  NPM_REGISTRY: registry.url,
  EGRESS_ALLOW: registry.host,
  LIMIT_CPU_MS: 10_000,
}));
afterAll(registry.close);

const HANDLER = `export default { fetch: () => new Response('ok') };`;
const publish = (name, code, manifest = {}) =>
  registry.publish({ name, main: 'index.js', ...manifest }, { 'index.js': code });

publish(
  'dice',
  `let state = Math.floor(Math.random() * 2 ** 31);
  export function roll() { state = (state * 48271) % 2147483647; return 'side ' + state; }
  export const settings = { seed(value) { state = value; } };`,
);
publish('board', `import { roll } from 'dice'; export const move = () => roll();`, {
  dependencies: { dice: '1' },
});
publish(
  'coin',
  `function Coin(start) { this.at = start; } exports.coin = new Coin(crypto.getRandomValues(new Uint32Array(4)));`,
);
publish(
  'ids',
  `const suffix = Math.random();
  exports.hidden = (name) => name + '_' + suffix.toString(36);
  exports.marker = '__' + Math.random().toString(36).slice(2);
  exports.next = function () { const bytes = crypto.getRandomValues(new Uint8Array(8)); let text = '';
    for (const byte of bytes) { text += 'abcdefgh'[byte & 7] + ''; } return text; };
  exports.Client = class { constructor() { this.name = exports.next(); this.trace = crypto.randomUUID(); } };
  exports.open = function () { const tag = Math.random().toString(16); return { tag }; };
  exports.pick = (list) => list[Math.floor(Math.random() * list.length)];
  const sample = crypto.getRandomValues(new Uint8Array(2)); if (sample.length !== 2) throw new Error('No generator');
  exports.random = Math.random;`,
);

/** The lines that the one warning names. */
async function warnedAt(lines, files = {}) {
  const { warnings } = await server.deploy({
    'src/index.ts': [...lines, HANDLER].join('\n'),
    ...files,
  });
  expect(warnings.length).toBeLessThan(2);
  return warnings.flatMap(({ file, line, message }) => [
    `${file}:${line}`,
    ...(message.match(/src\/\w+\.ts:\d+/g) ?? []),
  ]);
}

const at = (...lines) => lines.map((line) => `src/index.ts:${line}`);

test('one warning names each line that draws, in whatever way', async () => {
  expect(
    await warnedAt([
      `import { randomBytes } from 'node:crypto';`,
      `const id = Math.random().toString(36); console.log(id);`,
      `const token = crypto.randomUUID();`,
      `const bytes = crypto.getRandomValues(new Uint8Array(4));`,
      `const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, false, ['encrypt']);`,
      `const secret = randomBytes(8).toString('hex');`,
      `const at = Math.floor(Math.random() * 2); console.log(process.argv[at]);`,
    ]),
  ).toEqual(at(2, 3, 4, 5, 6, 7));
});

test('a key, a draw in the handler and a draw of the engine give no warning', async () => {
  expect(
    await warnedAt([
      `const mark = Symbol(Math.random()), field = '_' + Math.random().toString(36), names = new Map();`,
      `const newKey = () => crypto.randomUUID(); const slot = newKey();`,
      `globalThis[field] = field in names; names.set(slot, mark); names['k' + Math.random()] = 1;`,
      `new Response(new FormData()); globalThis.later = () => Math.random();`,
    ]),
  ).toEqual([]);
});

test('ids that a package keeps give none, but what it hands to the project does', async () => {
  expect(
    await warnedAt([
      `import * as ids from 'ids';`,
      `const client = new ids.Client(), handle = ids.open();`,
      `const name = ids.next();`,
      `const colour = ids.pick(['red', 'green']);`,
    ]),
  ).toEqual(at(3, 4));
});

test("a package's seed is blamed on the import that leads to it, unless the project seeds it", async () => {
  const game = `// A game\r\nimport { move } from 'board';\r\nglobalThis.move = move;`;
  expect(
    await warnedAt([`import './game';`, `import { coin } from 'coin'; globalThis.coin = coin;`], {
      'src/game.ts': game,
    }),
  ).toEqual(['src/game.ts:2', ...at(2)]);
  expect(
    await warnedAt([
      `import { settings } from 'dice';`,
      `globalThis.each = () => settings.seed(Date.now());`,
    ]),
  ).toEqual([]);
});

test('requests get the built-ins back, and fresh values even from a kept function', async () => {
  const app = await server.deploy(`import { random } from 'ids';
    let sum = 0; for (let n = 0; n < 100_000; n++) sum += Math.random();
    crypto.randomUUID = () => 'mine';
    export default { fetch: () => Response.json([random(), Math.random(), random === Math.random, crypto.randomUUID()]) };`);
  const [first, second] = [(await app.get()).json, (await app.get()).json];
  expect(new Set([...first.slice(0, 2), ...second.slice(0, 2)]).size).toBe(4);
  expect([app.warnings.length, ...first.slice(2)]).toEqual([1, false, 'mine']);
});
