import { createHash } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import {
  chainsOf,
  dependencyGraph,
  lockWithNpm,
  publishGraph,
} from './support/dependency-graphs.ts';
import { makeTarball, startRegistry } from './support/registry.ts';
import { sharedServer } from './support/server.ts';

const registry = await startRegistry();
afterAll(registry.close);
const server = sharedServer(() => ({ WORKERS: 1, NPM_REGISTRY: registry.url }));

/** A package that exports its version, followed by what each of its dependencies exports. */
function publish(id, manifest = {}, files = {}, dist?) {
  const [, name, version] = /^(.+)@(.+)$/.exec(id);
  const names = Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  });
  registry.publish(
    { name, version, ...manifest },
    { 'index.js': exporter(version, names), ...files },
    dist,
  );
}
const exporter = (version, names) => `
  const parts = [${names.map((name) => `() => require('${name}')`).join()}].map((load) => {
    try { return load(); } catch (error) { return error.code; }
  });
  module.exports = '${version}' + (parts.length ? '(' + parts.join(' ') + ')' : '');`;

const project = (names, manifest, files = {}) => ({
  'index.js': `import value from './value.cjs'; export default () => new Response(value.slice(1, -1));`,
  'value.cjs': exporter('', names.split(' ')),
  'package.json': JSON.stringify(manifest, null, 2),
  ...files,
});

/** What the named packages export, followed by each warning. */
async function outcome(...args) {
  const { status, json } = await server.post(project(...args));
  if (status !== 201) return [`${status} ${json.error.message}`];
  const { text } = await server.attach(json).get();
  return [text, ...json.warnings.map(({ file, line, message }) => `${file}:${line} ${message}`)];
}
const saying = (text) => expect.stringContaining(text);

for (const version of ['1.0.0', '1.1.0', '1.2.0', '2.0.0']) publish(`leaf@${version}`);
publish('twig@1.0.0', { dependencies: { leaf: '^1' } });
publish('twig@1.1.0', { dependencies: { leaf: '^1' } });
publish('branch@1.0.0', { dependencies: { twig: '^1' } });
publish('bud@1.0.0', { dependencies: { leaf: '1.0.0' } });
publish('moss@1.0.0', { peerDependencies: { leaf: '*' } });

describe('versions', () => {
  test('ranges, tags and names are read as npm reads them', async () => {
    publish('aging@1.0.0');
    publish('aging@1.1.0', { deprecated: 'It has a bug' });
    publish('@s/_x@1.0.0');
    registry.tags.leaf = { 'release-1.x': '1.1.0', '1st': '1.0.0' };
    const dependencies = {
      aging: '^1',
      pinned: 'npm:aging@1.1.0',
      '@s/_x': '1',
      leaf: 'release-1.x',
      first: 'npm:leaf@1st',
      loose: 'npm:leaf@>=01.0.0 <1.02.0',
      prefixed: 'npm:leaf@=v1.2.0',
    };
    expect(await outcome(Object.keys(dependencies).join(' '), { dependencies })).toEqual([
      '1.0.0 1.1.0 1.0.0 1.1.0 1.0.0 1.1.0 1.2.0',
    ]);
  });

  test('a package that depends on its older self gets that', async () => {
    publish('ring@1.0.0');
    publish('ring@2.0.0', { dependencies: { ring: '^1' } });
    expect(await outcome('ring', {})).toEqual(['2.0.0(1.0.0)']);
  });

  test('a copy that npm would hoist is shared, whatever the order of the imports', async () => {
    const dependencies = { twig: '1', bud: '1' };
    expect(await outcome('twig bud', { dependencies })).toEqual(['1.1.0(1.0.0) 1.0.0(1.0.0)']);
  });

  test.each(['dependencies', 'devDependencies', 'unlisted'])(
    "a peer is its parent's copy, in %s",
    async (section) => {
      publish('fern@1.0.0', {
        peerDependencies: { bud: '*' },
        peerDependenciesMeta: { bud: { optional: true } },
      });
      publish('lichen@1.0.0', { peerDependencies: { leaf: '^1' } });
      publish('stump@1.0.0', { dependencies: { bud: '1', fern: '1', leaf: '1.1.0', lichen: '1' } });
      expect(
        await outcome('stump moss', { [section]: { stump: '1', leaf: '2', moss: '1' } }),
      ).toEqual(['1.0.0(1.0.0(1.0.0) 1.0.0(1.0.0(1.0.0)) 1.1.0 1.0.0(1.1.0)) 1.0.0(2.0.0)']);
    },
  );

  test("a peer whose range has no version gets the project's", async () => {
    publish('picky@1.0.0', { peerDependencies: { leaf: '<1' } });
    expect(await outcome('picky', { dependencies: { picky: '1' } })).toEqual(['1.0.0(2.0.0)']);
  });

  test('an optional dependency that cannot be had throws only when it is run', async () => {
    publish('needy@1.0.0', { dependencies: { nowhere: '1' } });
    publish('hopeful@1.0.0', { optionalDependencies: { nowhere: '1', leaf: '9', needy: '1' } });
    const manifest = { dependencies: { hopeful: '1' }, optionalDependencies: { absent: '1' } };
    const [text] = await outcome('hopeful absent', manifest);
    expect(text.replaceAll('MODULE_NOT_FOUND', '-')).toBe('1.0.0(- - -) -');
  });

  test('what is listed but not imported cannot fail a build, and is not downloaded', async () => {
    publish('idle@1.0.0');
    const manifest = {
      dependencies: { leaf: '1', idle: '1', lost: '1', forked: 'a/b' },
      devDependencies: { tool: '1' },
    };
    expect(await outcome('leaf', manifest)).toEqual(['1.2.0']);
    expect(registry.seen.filter(({ url }) => /^\/(idle\/|tool)/.test(url))).toEqual([]);
    const asked = registry.seen.length;
    expect([await outcome('leaf', manifest), registry.seen.length]).toEqual([['1.2.0'], asked]);
  });

  test('bundled dependencies come from the tarball that carries them', async () => {
    publish(
      'pod@1.0.0',
      { dependencies: { seed: '1', leaf: '1' }, bundleDependencies: ['seed', 'leaf'] },
      {
        'node_modules/seed/package.json': '{ "version": "1.0.0" }',
        'node_modules/seed/index.js': exporter('seed', ['leaf']),
        'node_modules/leaf/package.json': '{ "version": "1.2.0" }',
        'node_modules/leaf/index.js': exporter('patched', []),
      },
    );
    expect(await outcome('pod leaf', { dependencies: { pod: '1', leaf: '1' } })).toEqual([
      '1.0.0(seed(patched) patched) 1.2.0',
    ]);
  });

  test('tarballs of every shape that npm takes', async () => {
    const pack = (top) =>
      makeTarball([
        [`${top}/package.json`, '{}'],
        [`${top}/index.js`, exporter(top, [])],
      ]);
    const [dot, nested, plain, old, bare] = await Promise.all(
      ['.', './package', 'plain', 'old', 'bare'].map(pack),
    );
    registry.publishTarball('dot', '1.0.0', dot);
    registry.publishTarball('nested', '1.0.0', nested);
    registry.publishTarball('plain', '1.0.0', gunzipSync(plain));
    registry.publishTarball('old', '1.0.0', old, {
      integrity: '',
      shasum: createHash('sha1').update(old).digest('hex'),
    });
    registry.publishTarball('bare', '1.0.0', bare, { integrity: '' });
    expect(await outcome('dot nested plain old bare', {})).toEqual(['. ./package plain old bare']);
  });

  test('random graphs get the versions that npm gives them', async () => {
    // Several in one project, since starting npm is most of the cost.
    const graphs = await fc.sample(dependencyGraph({ peers: false, overrides: false }), {
      unbiased: true,
      numRuns: 4,
    });
    const parts = graphs.map((graph, index) => publishGraph(registry, `g${index}`, graph));
    const dependencies = Object.assign(
      {},
      ...parts.map((files) => JSON.parse(files['package.json']).dependencies),
    );
    const files = {
      ...parts[0],
      'package.json': JSON.stringify({ dependencies }),
      'imports.cjs': parts
        .map((each) =>
          each['imports.cjs'].replace(/^module.exports = (.*);$/, 'Object.assign(exports, $1);'),
        )
        .join(''),
    };
    const lock = await lockWithNpm(registry, files);
    expect((await (await server.deploy(files)).get()).json).toEqual(chainsOf(lock));
    const locked = await server.post({ ...files, 'package-lock.json': lock });
    expect(locked.json.warnings).toEqual([]);
    expect((await server.attach(locked.json).get()).json).toEqual(chainsOf(lock));
  });
});

describe('overrides', () => {
  const dependencies = { branch: '1', bud: '1' };
  test.each([
    [{ overrides: { leaf: '2.0.0' } }, '2.0.0', '2.0.0'],
    [{ overrides: { 'leaf@^1.1': '2' } }, '2.0.0', '1.0.0'],
    [{ overrides: { branch: { leaf: '1.1.0' } } }, '1.1.0', '1.0.0'],
    [{ overrides: { leaf: '$ours' }, devDependencies: { ours: '~1.1' } }, '1.1.0', '1.1.0'],
    [{ pnpm: { overrides: { 'twig@1>leaf': '2', 'branch>leaf': '1.1.0' } } }, '2.0.0', '1.0.0'],
    [{ pnpm: { overrides: { 'leaf@>=1.1': '2', 'bud>leaf': '-' } } }, '2.0.0', 'MODULE_NOT_FOUND'],
    [{ resolutions: { '**/leaf': '1.1.0', 'branch/**/leaf': '2' } }, '2.0.0', '1.1.0'],
  ])('%j', async (manifest, deep, near) => {
    expect(await outcome('branch bud', { dependencies, ...manifest })).toEqual([
      `1.0.0(1.1.0(${deep})) 1.0.0(${near})`,
    ]);
  });

  test('those that have no effect are reported at their line', async () => {
    const overrides = { bud: '2', leaf: 'github:a/b', twig: '$nothing' };
    expect(
      await outcome('bud', { overrides, dependencies, pnpm: { patchedDependencies: { a: 'b' } } }),
    ).toEqual([
      '1.0.0(1.0.0)',
      saying(`package.json:3 The project's own "bud" stays at "1"`),
      saying('package.json:4 The override of "leaf" has no effect'),
      saying('package.json:5 The override of "twig" has no effect: $nothing'),
      saying('"patchedDependencies" is not applied'),
    ]);
  });
});

describe('lock files', () => {
  const dependencies = { twig: '^1', moss: '^1', other: 'npm:leaf@^1' };
  const npmLock = (leaf = {}) =>
    JSON.stringify({
      lockfileVersion: 3,
      packages: {
        '': { dependencies },
        'node_modules/twig': { version: '1.0.0', dependencies: { leaf: '^1' } },
        'node_modules/moss': { version: '1.0.0', peerDependencies: { leaf: '*' } },
        'node_modules/leaf': {
          version: '1.1.0',
          resolved: `${registry.url}/bud/-/1.0.0.tgz`,
          ...leaf,
        },
        'node_modules/other': { name: 'leaf', version: '1.0.0' },
      },
    });
  const oldNpmLock = JSON.stringify({
    lockfileVersion: 1,
    dependencies: {
      twig: {
        version: '1.0.0',
        requires: { leaf: '^1' },
        dependencies: { leaf: { version: '1.1.0' } },
      },
      moss: { version: '1.0.0' },
      leaf: { version: '1.1.0' },
      other: { version: 'npm:leaf@1.0.0' },
    },
  });
  const pnpm6 = `lockfileVersion: '6.0'
dependencies:
  twig: { specifier: ^1, version: 1.0.0 }
  moss: { specifier: ^1, version: 1.0.0(leaf@1.1.0) }
  other: { specifier: 'npm:leaf@^1', version: /leaf@1.0.0 }
packages:
  /twig@1.0.0: { dependencies: { leaf: 1.1.0 } }
  /moss@1.0.0(leaf@1.1.0): { dependencies: { leaf: 1.1.0 } }
  /leaf@1.0.0: {}
  /leaf@1.1.0: {}`;
  const pnpm9 = (resolution = '') => `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      twig: { specifier: ^1, version: 1.0.0 }
      moss: { specifier: ^1, version: 1.0.0(leaf@1.1.0) }
      other: { specifier: 'npm:leaf@^1', version: leaf@1.0.0 }
packages:
  leaf@1.1.0: { resolution: { ${resolution} } }
snapshots:
  twig@1.0.0: { dependencies: { leaf: 1.1.0 } }
  moss@1.0.0(leaf@1.1.0): { dependencies: { leaf: 1.1.0 } }
  leaf@1.0.0: {}
  leaf@1.1.0: {}`;
  const LOCKED = '1.0.0(1.1.0) 1.0.0(1.1.0) 1.0.0';
  const NEWEST = '1.1.0(1.2.0) 1.0.0(2.0.0) 1.2.0';
  const withLock = (files, manifest = {}) =>
    outcome('twig moss other', { dependencies, ...manifest }, files);

  test.each([
    ['package-lock.json', 3, npmLock()],
    ['npm-shrinkwrap.json', 1, oldNpmLock],
    ['pnpm-lock.yaml', 6, pnpm6],
    ['pnpm-lock.yaml', 9, `\uFEFF${pnpm9().replaceAll('\n', '\r\n')}`],
  ])('%s, version %i, is obeyed as far as package.json allows', async (path, _, text) => {
    expect(await withLock({ [path]: text })).toEqual([LOCKED]);
    expect(
      await withLock({ [path]: text }, { dependencies: { ...dependencies, other: 'npm:leaf@2' } }),
    ).toEqual(['1.0.0(1.1.0) 1.0.0(1.1.0) 2.0.0', saying(`${path} is out of date for "other"`)]);
  });

  test('a new override wins over the lock file', async () => {
    expect(
      await withLock({ 'package-lock.json': npmLock() }, { overrides: { leaf: '2' } }),
    ).toEqual(['1.0.0(2.0.0) 1.0.0(2.0.0) 1.0.0', saying('out of date for "leaf"')]);
  });

  test("a hash that differs fails the build, and touches nobody else's", async () => {
    const { versions } = await (await fetch(`${registry.url}/leaf`)).json();
    const { integrity } = versions['1.0.0'].dist;
    for (const files of [
      { 'package-lock.json': npmLock({ integrity }) },
      { 'pnpm-lock.yaml': pnpm9(`integrity: ${integrity}`) },
    ])
      expect(await withLock(files)).toEqual([
        saying('leaf@1.1.0 does not match the integrity hash in'),
      ]);
    const tarball = await (await fetch(versions['1.1.0'].dist.tarball)).bytes();
    const sha1 = `sha1-${createHash('sha1').update(tarball).digest('base64')}`;
    expect(await withLock({ 'package-lock.json': npmLock({ integrity: sha1 }) })).toEqual([LOCKED]);
  });

  const aliased = `lockfileVersion: '9.0'\nx: &x { dependencies: { ${Array.from({ length: 400 }, (_, n) => `a${n}: 1.0.0`).join(', ')} } }
snapshots: { ${Array.from({ length: 400 }, (_, n) => `a${n}@1.0.0: *x`).join(', ')} }`;
  test.each([
    ['package-lock.json', 'not valid JSON', '<<<<<<< HEAD'],
    ['package-lock.json', 'it has version 4', '{ "lockfileVersion": 4 }'],
    ['pnpm-lock.yaml', 'it has version 5.4', 'lockfileVersion: 5.4'],
    ['pnpm-lock.yaml', 'more than the limit of 100000', aliased],
    ['yarn.lock', 'yarn.lock is not read', ''],
    ['.npmrc', "come from the server's registry", '@my:registry=http://127.0.0.1:9/'],
    ['site/package-lock.json', 'at the top of the project', npmLock()],
  ])('%s is reported: %s', async (path, message, text) => {
    expect(await withLock({ [path]: text })).toEqual([NEWEST, saying(message)]);
  });

  test('a locked version that the registry lacks is reported, and each range decides', async () => {
    const [text, ...warnings] = await withLock({
      'package-lock.json': npmLock({ version: '1.9.0' }),
    });
    expect([text, ...warnings.sort()]).toEqual([
      '1.0.0(1.2.0) 1.0.0(2.0.0) 1.0.0',
      saying('leaf@1.9.0 of package-lock.json is not in the registry, so 1.2.0 is used'),
      saying('so 2.0.0 is used'),
    ]);
  });

  test("Cloche's own Hono stands in for a locked one that cannot be fetched", async () => {
    registry.routes['/hono'] = (_, response) => response.writeHead(403).end();
    const packages = { '': {}, 'node_modules/hono': { version: '4.0.0' } };
    const { json } = await server.post({
      'index.js': `import { Hono } from 'hono'; export default new Hono();`,
      'package.json': '{ "dependencies": { "hono": ">=4" } }',
      'package-lock.json': JSON.stringify({ packages }),
    });
    expect(json.warnings).toMatchObject([
      { message: saying('hono@4.0.0 of package-lock.json could not be fetched') },
    ]);
  });

  test("the editor's types are those of the locked version, if the range allows it", async () => {
    for (const version of ['1.0.0', '1.1.0'])
      publish(`typed@${version}`, {}, { 'index.d.ts': version });
    const types = async (query) =>
      (await server.api(`/api/types/package?name=typed&${query}`)).json.files[
        'node_modules/typed/index.d.ts'
      ];
    expect([await types('range=1&locked=1.0.0'), await types('range=1.1&locked=1.0.0')]).toEqual([
      '1.0.0',
      '1.1.0',
    ]);
  });
});

describe('packages inside the project', () => {
  const inner = (folder, manifest) => ({
    [`${folder}/package.json`]: JSON.stringify({
      version: '1.0.0',
      exports: './main.cjs',
      ...manifest,
    }),
    [`${folder}/main.cjs`]: exporter(manifest.name, Object.keys(manifest.dependencies ?? {})),
  });

  test("npm's workspaces have their own versions, locked or not", async () => {
    const manifest = { workspaces: ['libs/*'], dependencies: { leaf: '2' } };
    const files = {
      ...inner('libs/a', { name: '@my/a', dependencies: { leaf: '^1', twig: '*' } }),
      ...inner('libs/b', { name: 'twig' }),
    };
    expect(await outcome('@my/a leaf', manifest, files)).toEqual(['@my/a(1.2.0 twig) 2.0.0']);
    const packages = {
      'libs/a': {},
      'libs/a/node_modules/leaf': { version: '1.0.0' },
      'node_modules/@my/a': { link: true, resolved: 'libs/a' },
      'node_modules/leaf': { version: '2.0.0' },
    };
    files['package-lock.json'] = JSON.stringify({ lockfileVersion: 3, packages });
    expect(await outcome('@my/a leaf', manifest, files)).toEqual(['@my/a(1.0.0 twig) 2.0.0']);
  });

  test("pnpm's workspaces and catalogs, folders and tarballs", async () => {
    const tarball = await makeTarball([
      ['package/package.json', '{ "dependencies": { "leaf": "~1.0" } }'],
      ['package/index.js', exporter('packed', ['leaf'])],
    ]);
    const dependencies = { a: 'workspace:*', b: 'link:vendor/b', packed: 'file:./vendor/p.tgz' };
    const files = {
      'pnpm-workspace.yaml': 'packages: [libs/**]\ncatalog: { leaf: ~1.1 }',
      ...inner('libs/deep/a', {
        name: 'a',
        dependencies: { leaf: 'catalog:', b: 'file:../../../vendor/b' },
      }),
      ...inner('vendor/b', { name: 'b' }),
      'vendor/p.tgz': { base64: tarball.toString('base64') },
    };
    expect(await outcome('a b packed', { dependencies }, files)).toEqual([
      'a(1.1.0 b) b packed(1.0.0)',
    ]);
  });

  test("a downloaded package cannot name the project's folders", async () => {
    publish('nosy@1.0.0', { dependencies: { b: 'file:vendor/b' } });
    expect(await outcome('nosy', {}, inner('vendor/b', { name: 'b' }))).toEqual([
      saying('not git, file or URL'),
    ]);
  });
});

describe('a registry that falters', () => {
  function failFirst(path, ...failures) {
    const answer = registry.routes[path];
    registry.routes[path] = (request, response) => (failures.shift() ?? answer)(request, response);
  }

  test('is asked again', async () => {
    publish('shaky@1.0.0');
    failFirst('/shaky', (_, response) => response.writeHead(429, { 'retry-after': '0' }).end());
    failFirst(
      '/shaky/-/1.0.0.tgz',
      (_, response) => response.writeHead(503).end(),
      (request) => request.socket.resetAndDestroy(),
    );
    expect(await outcome('shaky', {})).toEqual(['1.0.0']);
  });

  test('is blamed at once if it asks for a long wait, even for an optional package', async () => {
    publish('busy@1.0.0');
    failFirst('/busy', (_, response) => response.writeHead(429, { 'retry-after': '600' }).end());
    expect(await outcome('busy', { optionalDependencies: { busy: '1' } })).toEqual([
      expect.stringMatching(/^503 .*answered 429.*not of your project/),
    ]);
  });
});
