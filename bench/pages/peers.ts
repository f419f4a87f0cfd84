import { readFileSync } from 'node:fs';

function rangesOf(escape: string) {
  const all = String.fromCodePoint(...Array.from({ length: 0xd800 }, (_, point) => point));
  const written = (point: number) => `\\u${point.toString(16).padStart(4, '0')}`;
  return Array.from(
    all.matchAll(new RegExp(`${escape}+`, 'gu')),
    ({ index, 0: run }) => `${written(index)}-${written(index + run.length - 1)}`,
  ).join('');
}

/**
 * Stock StarlingMonkey has no `\p{…}`, which marked uses inside classes. The peers get ranges instead,
 * of the first plane only, which are quicker to compile than the whole.
 */
export const spellOutProperties = {
  name: 'spell-out-properties',
  setup(build) {
    build.onLoad({ filter: /marked\.esm\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll(/\\p\{\w+\}/g, rangesOf),
    }));
  },
};
