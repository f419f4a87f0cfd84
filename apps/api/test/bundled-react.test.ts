import { afterAll, expect, test } from 'vitest';
import { bundledPackage } from '../../../packages/builder/src/packages/bundled.ts';
import { startRegistry } from './support/registry.ts';
import { sharedServer } from './support/server.ts';

const registry = await startRegistry();
afterAll(registry.close);
const server = sharedServer(() => ({ WORKERS: 1, NPM_REGISTRY: registry.url }));
const OWN = bundledPackage('react').version;

const project = (react, dom) => ({
  'package.json': JSON.stringify({ dependencies: { react, 'react-dom': dom } }),
  'index.js': `import React from 'react'; import DOM from 'react-dom';
    export default () => new Response(React.version + ' ' + DOM.version);`,
});

async function versions(react, dom = react) {
  const app = await server.deploy(project(react, dom));
  return [(await app.get('/')).text, ...app.warnings.map(({ message }) => message)];
}

function publish(name, version, dependencies = {}) {
  const code = `exports.version = '${version}'`;
  registry.publish({ name, version, dependencies }, { 'index.js': code });
}

// The registry gains packages from one test to the next.
test("Cloche's own version and its types need no registry", async () => {
  expect(await versions(OWN)).toEqual([`${OWN} ${OWN}`]);
  const { files } = (await server.api(`/api/types/package?name=react-dom&range=${OWN}`)).json;
  for (const path of ['@types/react-dom/client', '@types/react/jsx-runtime', 'csstype/index'])
    expect(files).toHaveProperty([`node_modules/${path}.d.ts`]);
  expect(registry.seen).toEqual([]);
});

test('ranges get it when the registry has no React, and then they all do', async () => {
  publish('react-dom', '19.99.0');
  expect(await versions('^19')).toEqual([
    `${OWN} ${OWN}`,
    expect.stringContaining('comes with Cloche'),
  ]);
  await expect(versions('^19', '^19.99')).rejects.toThrow(/"react\\*" is not in the registry/);
  await expect(versions('^18')).rejects.toThrow(/is not in the registry/);
});

test("ranges get the registry's version when it has one", async () => {
  publish('react', '18.3.1');
  publish('react', '19.99.0');
  expect(await versions('^19')).toEqual(['19.99.0 19.99.0']);
  expect(await versions(undefined)).toEqual(['19.99.0 19.99.0']);
  expect(await versions(OWN, '^19')).toEqual([`${OWN} ${OWN}`]);
});
