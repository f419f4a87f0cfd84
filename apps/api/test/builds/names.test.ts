import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { pooledServer } from '../support/server.ts';

const server = pooledServer();
const reply = async (files) => (await (await server.deploy(files)).get()).json;

/** Each export is a definition whose name is also in use in a copy of this file. */
const DEFINITIONS = `
  export const early = plain.name;
  export function plain() {}
  export async function later() {}
  export function* steps() {}
  export const arrow = (a = { b: [1, 2] }) => (a ? /[;,}]/ : \`;\n\${a}\n};\`), single = async (a) => a;
  export const bracketed = (() => {});
  export const anonymous = function () {};
  export const größe = () => {};
  export const number = (1 + plain.length) * 2;
  export let assigned; assigned ??= () => {};
  export class Simple { static label = this.name; }
  export class Selfish extends Error { static label = Selfish.name; static make() { return new Selfish(); } }
  export const Unnamed = class extends Simple {};
  export class Custom { static name() { return 'own'; } }
  export class Response {}
  export const expression = function plain() { return plain; };
  export function inner(single = () => {}) {
    const before = steps.name;
    class Simple {}
    function steps() {}
    const arrow = () => {};
    return [before, Simple.name, arrow.name, single.name, [
      function later() { return { later: 1 }; }
    ][0].name];
  }
  export default function () {}`;
const NAMES = {
  early: 'plain',
  plain: 'plain',
  later: 'later',
  steps: 'steps',
  arrow: 'arrow',
  single: 'single',
  bracketed: 'bracketed',
  anonymous: 'anonymous',
  größe: 'größe',
  number: 2,
  assigned: 'assigned',
  Simple: 'Simple',
  Selfish: 'Selfish',
  Unnamed: 'Unnamed',
  Custom: 'own',
  Response: 'Response',
  expression: 'plain',
  inner: 'inner',
  default: 'default',
  labels: ['Simple', 'Selfish'],
  inside: ['steps', 'Simple', 'arrow', 'single', 'later'],
};
const ENTRY = `import * as a from './a.js'; import * as b from './b/b.ts';
  const nameOf = (value) => typeof value !== 'function' ? value : typeof value.name === 'function' ? value.name() : value.name;
  const names = (all) => ({
    ...Object.fromEntries(Object.entries(all).map(([key, value]) => [key, nameOf(value)])),
    labels: [all.Simple.label, all.Selfish.label], inside: all.inner(),
  });
  const c = await import('./c.js');
  export default () => Response.json([a, b, c].map(names));`;

test.each([
  ['a project', {}],
  [
    'ES modules with two tsconfigs',
    {
      'package.json': '{ "type": "module" }',
      'b/tsconfig.json': '{ "compilerOptions": { "target": "ES2020" } }',
    },
  ],
])('functions and classes keep their names in %s', async (_, more) => {
  const files = {
    'index.js': ENTRY,
    'a.js': DEFINITIONS,
    'b/b.ts': DEFINITIONS,
    'c.js': DEFINITIONS,
  };
  expect(await reply({ ...files, ...more })).toEqual([NAMES, NAMES, NAMES]);
});

test("so do decorated classes, unnamed default exports and a package's classes", async () => {
  expect(
    await reply({
      'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
      'arrow.ts': 'export default () => {};',
      'class.ts': 'export default class { static self = this; }',
      'object.ts': 'export class Object {}',
      'index.ts': `import { Hono } from 'hono'; import { HTTPException } from 'hono/http-exception';
        import arrow from './arrow'; import unnamed from './class'; import { Object as Own } from './object';
        const seen = [];
        @((target) => void seen.push(target.name)) class Bed { static make = () => new Bed(); }
        export default () => Response.json([...seen, ...[Bed, arrow, unnamed, Own, Hono, HTTPException].map(({ name }) => name)]);`,
    }),
  ).toEqual(['Bed', 'Bed', 'default', 'default', 'Object', 'Hono', 'HTTPException']);
});

test('code that is sent elsewhere as text needs nothing of the bundle, and stacks stay true', async () => {
  const [sent, stack] = await reply({
    'other.js': 'export function count() {} export const add = () => {};',
    'index.js': `import * as other from './other.js';
const add = () => { const count = () => new Error().stack; return count(); };
class Pot { static make() { return new Pot(); } }
function inBrowser() { const add = () => 1; function count() {} return [add.name, count.name]; }
export default () => Response.json([\`\${Pot}; [(\${inBrowser})(), Pot.make().constructor.name]\`, add(), other]);`,
  });
  expect(runInNewContext(sent)).toEqual([['add', 'count'], 'Pot']);
  expect(stack).toContain('at count (index.js:2:41)\n    at add (index.js:2:67)');
});
