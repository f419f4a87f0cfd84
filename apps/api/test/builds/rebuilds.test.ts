// A build process keeps what it has parsed. None of that may show in a later build.
import { expect, test } from 'vitest';
import { startBuilder } from './builder.ts';

const { build, run, errors } = await startBuilder();

/** Only a large project's context is kept. */
const BASE = {
  'src/index.ts': `import { size } from './large.js'; import word from './word'; export default [size, word];`,
  'src/large.js': `count = "${'x'.repeat(70_000)}".length; const other = (name) => require("./" + name); exports.size = count;`,
  'src/word.js': 'export default "one";',
};

test('a rebuild sees every edit, new file, removed file and setting', async () => {
  const first = await build(BASE);
  expect(await run({ ...BASE, 'src/word.js': 'export default "two";' })).toEqual([70_000, 'two']);
  expect(await run({ ...BASE, 'src/word.ts': 'export default "ts";' })).toEqual([70_000, 'ts']);
  const edited = BASE['src/large.js'].replace('= count', '= 70007');
  expect(await run({ ...BASE, 'src/large.js': edited })).toEqual([70_007, 'one']);

  const { 'src/word.js': _, ...without } = BASE;
  expect(await errors(without)).toMatchObject([{ message: expect.stringContaining('./word') }]);
  const broken = { ...BASE, 'src/word.js': '\nexport default (;' };
  for (let round = 0; round < 2; round++)
    expect(await errors(broken)).toMatchObject([{ file: 'src/word.js', line: 2 }]);

  const fields = {
    ...BASE,
    'src/word.ts': 'class A { a?: 1 } export default Object.keys(new A());',
  };
  for (const useDefineForClassFields of [true, false]) {
    const [, keys] = await run({
      ...fields,
      'tsconfig.json': { compilerOptions: { useDefineForClassFields } },
    });
    expect(keys).toEqual(useDefineForClassFields ? ['a'] : []);
  }
  expect(await build(BASE)).toEqual(first);
});
