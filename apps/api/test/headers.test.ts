import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { pooledServer } from './support/server.ts';

const server = pooledServer();

const name = fc.oneof(
  fc.constantFrom('A', 'a', 'Set-Cookie', 'cookie', 'x-1', '__proto__'),
  fc.string({ maxLength: 3 }),
);
const value = fc.string({
  unit: fc.constantFrom('a', ' ', '\t', '\r', '\n', '\0', ',', '\xe9', '\u0100'),
  maxLength: 4,
});
const steps = fc.array(
  fc.tuple(fc.constantFrom('append', 'set', 'delete', 'get', 'has'), name, value),
);

function play(script) {
  const headers = new Headers();
  const results = script.map(([method, ...args]) => {
    try {
      return headers[method](...args) ?? null;
    } catch (error) {
      return error.name;
    }
  });
  return [results, [...headers], headers.getSetCookie()];
}

test("a guest's Headers do what Node's do", async () => {
  const scripts = await fc.sample(steps);
  expect(
    await server.evaluate(`return ${JSON.stringify(scripts)}.map(${play.toString()})`),
  ).toEqual(scripts.map(play));
});
