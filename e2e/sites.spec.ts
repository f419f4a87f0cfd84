import { drop } from './support/drop.ts';
import { expect, test } from './support/test.ts';
import { PNG } from './support/workbench.ts';

/** Laid out as Vite lays out a React app, with a program beside it. */
const VITE_APP = {
  'package.json': '{ "dependencies": { "react": "^19", "react-dom": "^19" } }',
  'tsconfig.json':
    '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./tsconfig.node.json" }] }',
  'tsconfig.app.json':
    '{ "compilerOptions": { "jsx": "react-jsx", "noUnusedLocals": true, "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }',
  'tsconfig.node.json': '{ "include": ["vite.config.ts"] }',
  'vite.config.ts': `import { defineConfig } from 'vite';\nexport default defineConfig({});`,
  '.env': 'VITE_PLANT=fern',
  'node_modules/react/index.js': '',
  'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  'src/vite-env.d.ts': '/// <reference types="vite/client" />',
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
import App from '@/App.tsx';
import './index.css';
createRoot(document.getElementById('root')!).render(<App />);`,
  'src/App.tsx': `import leaf from './leaf.png';
import styles from './App.module.css';
export default () => (
  <h1 className={styles.title}><img src={leaf} />{import.meta.env.VITE_PLANT}</h1>
);`,
  'src/App.module.css': '.title { color: rgb(0, 128, 0) }',
  'src/index.css': 'body { margin: 0 }',
  'src/leaf.png': PNG,
  'server.ts': `export default { fetch: () => new Response(process.version + typeof document) };`,
};

test('a Vite folder is dropped, checked on both sides, deployed and mended', async ({ app }) => {
  const inFolder = Object.entries(VITE_APP).map(([path, content]) => [`garden/${path}`, content]);
  await drop(app.code.text, Object.fromEntries(inFolder));
  await expect(app.projectMenu).toHaveText('garden');
  await expect(app.openPath).toHaveText('src/App.tsx');
  await app.showProblems();
  // The only mistake is the server's, which has no DOM.
  await expect(app.problems.getByRole('button')).toHaveText([/'document'.*server\.ts:1:/]);

  await app.deploy();
  const heading = app.preview.getByRole('heading', { name: 'fern' });
  await expect(heading).toHaveCSS('color', 'rgb(0, 128, 0)');
  await expect(heading.locator('img')).toHaveJSProperty('naturalWidth', 2);

  await app.code.replace('./App.module.css', './Gone.module.css');
  await app.code.typeAtEnd('\ndocument.body.');
  await app.code.suggestion('COMMENT_NODE').click();
  await app.file('main.tsx').click();
  await app.button('Build & Deploy').click();
  await app.problems.getByRole('button', { name: /Gone\.module\.css.*src\/App\.tsx:2:/ }).click();
  await expect(app.openPath).toHaveText('src/App.tsx');
  await expect(app.code.cursorLine).toHaveText('2');
});

test.describe(() => {
  test.use({ typeChecker: false });

  test('a new site works at its first deploy', async ({ app }) => {
    await app.choose(/^Project: /, 'New site');
    await expect(app.openPath).toHaveText('src/main.ts');
    await app.deploy();
    await app.preview.getByRole('button', { name: 'Press me' }).click();
    await expect(app.preview.getByRole('button')).toHaveText('Count: 1');
  });
});
