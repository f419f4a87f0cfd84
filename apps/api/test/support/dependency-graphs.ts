// Random dependency graphs, and the versions that npm itself gives them.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as fc from 'fast-check';

const LETTERS = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
const VERSIONS = ['1.0.0', '1.1.0', '1.2.0', '2.0.0', '2.1.0'];
const range = fc.constantFrom(
  '*',
  '^1.0.0',
  '^1.1.0',
  '~1.0.0',
  '1.1.0',
  '^2.0.0',
  '2.0.0',
  '>=1.1.0',
  '1 || 2',
);
const peerRange = fc.constantFrom('*', '^1.0.0', '>=1.1.0', '1 || 2');
const letter = fc.constantFrom(...LETTERS);
const section = (value, minKeys, maxKeys) => fc.dictionary(letter, value, { minKeys, maxKeys });
const sometimes = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, value);

/** `features` may have `peers` and `overrides`. */
export function dependencyGraph(features = { peers: true, overrides: true }) {
  const release = fc.record({
    dependencies: section(range, 0, 2),
    peerDependencies: features.peers ? sometimes(section(peerRange, 1, 1)) : fc.constant(undefined),
    deprecated: sometimes(fc.constant('old')),
  });
  const override = fc.oneof(range, section(range, 1, 1));
  return fc.record({
    packages: fc.tuple(...LETTERS.map(() => fc.tuple(...VERSIONS.map(() => release)))),
    dependencies: section(range, 2, 4),
    overrides: features.overrides ? sometimes(section(override, 1, 2)) : fc.constant(undefined),
  });
}

const importsOf = (manifest) =>
  Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).sort();
const getters = (manifest) =>
  importsOf(manifest)
    .map((name) => `'${name}': () => require('${name}')`)
    .join();

/** Publishes a graph under a prefix. The project answers with the version at the end of each chain of imports. */
export function publishGraph(registry, prefix, { packages, dependencies, overrides }) {
  const named = (ranges, keep = Boolean) =>
    ranges &&
    Object.fromEntries(
      Object.entries(ranges)
        .filter(keep)
        .map(([key, value]) => [prefix + key, typeof value === 'string' ? value : named(value)]),
    );
  for (const [index, releases] of packages.entries()) {
    // Without cycles, in which npm's own result is erratic.
    const later = ([key]) => key > LETTERS[index];
    for (const [at, release] of releases.entries()) {
      const manifest = {
        name: prefix + LETTERS[index],
        version: VERSIONS[at],
        deprecated: release.deprecated,
        dependencies: named(release.dependencies, later),
        peerDependencies: named(release.peerDependencies, later),
      };
      registry.publish(manifest, {
        'index.js': `module.exports = ['${VERSIONS[at]}', { ${getters(manifest)} }];`,
      });
    }
  }
  const manifest = {
    dependencies: named(dependencies),
    overrides: named(overrides, ([key, value]) => typeof value !== 'string' || !dependencies[key]),
  };
  return {
    'package.json': JSON.stringify(manifest),
    'imports.cjs': `module.exports = { ${getters(manifest)} };`,
    'index.js': `import imports from './imports.cjs';
      const walk = (found, above) => Object.entries(found).flatMap(([name, load]) =>
        [above + name + '@' + load()[0], ...walk(load()[1], above + name + ' > ')]);
      export default () => Response.json(walk(imports, ''));`,
  };
}

/** The lock file that `npm install` makes, or undefined if it finds a conflict between peers. */
export async function lockWithNpm(registry, files, ...flags) {
  const cwd = mkdtempSync(join(tmpdir(), 'cloche-lock-'));
  const own = Object.entries(process.env).filter(([name]) => !/^npm_|proxy/i.test(name));
  const args = [
    [
      'install',
      '--package-lock-only',
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
      '--no-update-notifier',
    ],
    ['--registry', registry.url, '--cache', join(cwd, 'cache'), '--noproxy', '127.0.0.1'],
    ['--userconfig', join(cwd, 'none'), '--globalconfig', join(cwd, 'neither'), ...flags],
  ].flat();
  try {
    for (const name of ['package.json', 'package-lock.json'])
      if (files[name]) writeFileSync(join(cwd, name), files[name]);
    await promisify(execFile)('npm', args, {
      cwd,
      env: Object.fromEntries(own),
      shell: process.platform === 'win32',
    });
    return readFileSync(join(cwd, 'package-lock.json'), 'utf8');
  } catch (error) {
    if (!error.stderr?.includes('ERESOLVE')) throw error;
    return undefined;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** What the project would answer on Node, with the tree of a lock file of version 3. */
export function chainsOf(lock) {
  const { packages } = JSON.parse(lock);
  function find(from, name) {
    const path = `${from && `${from}/`}node_modules/${name}`;
    if (packages[path] || !from) return path;
    return find(from.replace(/\/?node_modules\/[^/]+$/, ''), name);
  }
  const walk = (from, above) =>
    importsOf(packages[from]).flatMap((name) => {
      const path = find(from, name);
      return [`${above}${name}@${packages[path].version}`, ...walk(path, `${above}${name} > `)];
    });
  return walk('', '');
}
