import { expect, test } from 'vitest';
import { findServerEntry } from './entry.ts';
import { Sources } from './sources.ts';

const SERVER = `require('express')().listen(80);`;

function entryOf(files, manifest = {}) {
  const encoded = Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]);
  return findServerEntry(new Sources(new Map(encoded)), manifest)?.path;
}

test.each([
  ['node web.js', 'web.js'],
  ['cross-env A=1 nodemon -r ./setup.js --watch web', 'web.js'],
  ['tsc && node dist/api/main.js', 'src/api/main.ts'],
  ['some-tool web.js', 'server.js'],
])('"%s" starts %s', (start, entry) => {
  const files = {
    'web.js': SERVER,
    'setup.js': SERVER,
    'server.js': SERVER,
    'src/api/main.ts': SERVER,
  };
  expect(entryOf(files, { scripts: { start } })).toBe(entry);
});

test.each([
  `import { Router } from '@fastly/expressly'; new Router().listen();`,
  `import { Application } from 'jsr:@oak/oak'; new Application().listen({ port: 80 });`,
  `import type { Request } from 'express'; export default { fetch: () => serve() };`,
  `// require('express')().listen(80);\nexport default {};`,
])('%s is no Node server', (code) => {
  expect(entryOf({ 'index.ts': code })).toBeUndefined();
});
