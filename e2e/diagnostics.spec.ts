import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test('completion knows the guest API, Hono and the other files', async ({ app }) => {
  await app.addFile('src/seeds.ts', 'export const seeds = { basil: 1, thyme: 2 };');
  await app.file('index.ts').click();
  await app.showProblems();
  await app.code.replaceAll(
    "import { env } from 'cloche';\nimport { Hono } from 'hono';\nimport { seeds } from './seeds.ts';\n",
  );
  await expect(app.problems).toHaveText('No problems found.');

  for (const [typed, offered] of [
    ['env.KV.', 'putIfAbsent'],
    ['new Hono().', 'basePath'],
    ['seeds.', 'thyme'],
  ]) {
    await app.code.typeAtEnd(typed);
    await app.code.suggestion(offered).click();
    await expect(app.code.text).toContainText(typed + offered);
    await app.code.typeAtEnd(';\n');
  }
});

test('a change in one file shows as a type error in another, and does not block a deploy', async ({
  app,
}) => {
  await app.code.replaceAll(
    answering('height.toString()', "import { height } from './size';\nheight satisfies number;"),
  );
  await app.addFile('src/size.ts', 'export const height = 3;');
  await app.showProblems();
  await expect(app.problems).toHaveText('No problems found.');

  await app.code.replace('3', "'tall'");
  await app.problems.getByRole('button', { name: /'number'.*src\/index\.ts:2:/ }).click();
  await expect(app.openPath).toHaveText('src/index.ts');
  await expect(app.code.errorMarks).toHaveCount(1);

  await app.deploy();
  await expect(app.preview).toHaveText('tall');
});

test('the checker takes what the build takes, and has no DOM', async ({ app }) => {
  await app.code.replaceAll(
    answering(
      'String(page(data.name + note + twice(2)))',
      [
        "import { cors } from 'hono/cors';",
        "import data from './data.json';",
        "import note from './note.txt';",
        "import { page } from './page.tsx';",
        "import { twice } from './twice.js';",
        'await Promise.resolve(cors());',
        'export const mistakes = () => [document, data.missing];',
      ].join('\n'),
    ),
  );
  await app.addFile('src/data.json', '{ "name": "fern" }');
  await app.addFile('src/note.txt', ' x');
  await app.addFile('src/twice.js', 'export const twice = (n) => n * 2;');
  await app.addFile('src/page.tsx', 'export const page = (text: string) => <p>{text}</p>;');
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([/'document'/, /'missing'/]);

  await app.deploy();
  await expect(app.preview).toHaveText('<p>fern x4</p>');
});

test('every example is free of type errors', async ({ app, request }) => {
  const { examples } = await (await request.get('/api/examples')).json();
  await app.showProblems();
  const typed = examples.filter(({ group, language }) => group && language.endsWith('script'));
  for (const { title } of typed) {
    await app.openExample(title);
    await expect(app.problems).toHaveText('No problems found.');
  }
});

test('a build error is marked and jumps to its line, and the last preview stays', async ({
  app,
}) => {
  await app.code.replaceAll(answering('word', "import { word } from './word';"));
  await app.addFile('src/word.ts', "export const word = 'fine';\n\n// later\n");
  await app.deploy();

  // The type checker has nothing against this, so any mark is the build's.
  await app.code.replace('// later', "throw new Error('frost');");
  await app.file('index.ts').click();
  await app.button('Build & Deploy').click();
  await expect(app.status).toHaveText('Build failed');
  await expect(app.preview).toHaveText('fine');

  await app.problems.getByRole('button', { name: /frost.*src\/word\.ts:3:/ }).click();
  await expect(app.openPath).toHaveText('src/word.ts');
  await expect(app.code.cursorLine).toHaveText('3');
  await expect(app.code.input).toBeFocused();
  await expect(app.code.errorMarks).toHaveCount(1);

  await app.code.replaceAll("export const word = 'mended';");
  await expect(app.code.errorMarks).toHaveCount(0);
  await app.deploy();
  await expect(app.preview).toHaveText('mended');
});
