import { expect, test } from 'vitest';
import { importedPackages } from './dependencies.ts';
import { sidesOf } from './sides.ts';

const sorted = (files) => {
  const { browser, server } = sidesOf(files);
  return { browser: browser.toSorted(), server: server.toSorted() };
};

const SITE = {
  'index.html': '<SCRIPT type=module src="/src/main.tsx?v=1"></SCRIPT>',
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
  'vite.config.ts': `import { defineConfig } from 'vite';`,
  'public/old.js': '',
  'src/main.tsx': `import type { App } from '../api'; import '@/cache.js'; import 'react-dom/client';`,
  'src/unused.tsx': '',
  'lib/cache.ts': `import('../shared'); new Response();`,
  'shared/index.ts': '',
  'api/index.ts': `import { Hono } from 'hono'; import './rows'; import '../shared';`,
  'api/rows.ts': '',
};

test("a site's scripts are the browser's, but for those that only its server uses", () => {
  expect(sorted(SITE)).toEqual({
    browser: ['lib/cache.ts', 'shared/index.ts', 'src/main.tsx', 'src/unused.tsx'],
    server: ['api/index.ts', 'api/rows.ts'],
  });
  expect([...importedPackages(SITE).keys()].toSorted()).toEqual(['hono', 'react', 'react-dom']);
});

test("elsewhere they are the server's, but for those that a page names", () => {
  const files = {
    'src/index.tsx': '<script type="module" src="/src/client.ts" />',
    'src/client.ts': `import './widget'`,
    'src/widget.ts': '',
    'src/unused.ts': '',
    'assets/index.html': '<script src="app.js"></script>',
    'assets/app.js': '',
  };
  expect(sorted(files)).toEqual({
    browser: ['src/client.ts', 'src/widget.ts'],
    server: ['src/index.tsx', 'src/unused.ts'],
  });
  expect(sidesOf(files).served).toEqual(['assets/app.js']);
});
