import { NODE_MODULES } from '@cloche/builder';
import { beforeAll, expect, test } from 'vitest';
import { AMPLE_CPU, pooledServer } from '../support/server.ts';

/** Turns any result into JSON, the same way on both sides. An error counts by its name alone. */
function show(value) {
  if (value instanceof Error) return { thrown: value.name };
  if (value instanceof ArrayBuffer) return { buffer: [...new Uint8Array(value)].join() };
  if (ArrayBuffer.isView(value))
    return { view: [...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)].join() };
  if (value instanceof Date) return { date: value.getTime() };
  if (value instanceof Map || value instanceof Set) return { entries: show([...value]) };
  if (Array.isArray(value)) return Array.from(value, show);
  if (typeof value === 'object' && value)
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, show(member)]));
  return typeof value === 'string' || value === null
    ? value
    : `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
}

/** Runs each function by itself, so that one program can try many things that may throw. */
async function each(...works) {
  const results = [];
  for (const work of works) {
    try {
      results.push(await work());
    } catch (error) {
      results.push(error);
    }
  }
  return results;
}

/**
 * Runs each program on Node and in a guest, and expects the same result. A program is sent as its
 * source text, so it can use only its argument: `each`, and `node` with the node: modules.
 */
export function compareWithNode(programs: Record<string, (tools) => unknown>) {
  const server = pooledServer(AMPLE_CPU);
  let app;
  beforeAll(async () => {
    app = await server.deploy({
      'index.js': `const node = { ${NODE_MODULES.map((name) => `get '${name}'() { return require('node:${name}'); }`).join()} };
        const programs = [${Object.values(programs).join(',\n')}];
        ${show.toString()}
        ${each.toString()}
        export default async (request) => Response.json(show(await programs[request.url.split('?')[1]]({ each, node })));`,
    });
  });

  const node = new Proxy({}, { get: (_, name: string) => process.getBuiltinModule(name) });
  test.each(Object.keys(programs).map((name, index) => [name, index]))(
    '%s',
    async (name, index) => {
      const [reply, expected] = [
        await app.get(`/?${index}`),
        show(await programs[name]({ each, node })),
      ];
      expect(reply.json ?? reply.text).toEqual(expected);
    },
  );
}
