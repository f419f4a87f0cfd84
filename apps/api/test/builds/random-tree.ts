// A random project with two packages. Each probe is a file that makes one import and tells what it got.
import { hash } from 'node:crypto';
import { posix } from 'node:path';

const STEMS = ['index', 'a', 'b', 'a/index', 'a/b', 'b/index', 'lib/a', 'lib/b', 'lib/index'];
const PATHS = [
  'a',
  'b',
  'a/b',
  'lib',
  'lib/a',
  'index',
  'a/',
  'b/',
  'lib/',
  'a/.',
  'a/b/..',
  'a.js',
  'lib/a.js',
];
/** esbuild takes a replaced `a.js` for `a/` too, and `a.json` for `a`. These leave no such doubt. */
const REPLACED = ['./lib/a.js', './a/b.js', './lib/index.js', 'index.js'];
const KEYS = ['a', 'a/b', '*', 'a/*', 'li*', '*/b', '*.js', 'lib/*', 'lib/*.js', 'l*/a.js'];
const REQUESTS = ['a', 'b', 'a/b', 'a.js', 'lib/a', 'lib/b', 'lib/a.js', 'a/index'];
const CONDITIONS = ['import', 'require', 'worker', 'browser', 'deno', 'types', 'default'];

/** A tree `forBundlers` has fields that Node does not read. The others have every kind of extension. */
export function randomTree(seed) {
  let drawn = 0;
  const below = (count) => hash('md5', `${seed} ${drawn++}`, 'buffer').readUInt32BE() % count;
  const chance = (percent) => below(100) < percent;
  const pick = (list) => list[below(list.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const forBundlers = chance(40);
  const extensions = forBundlers
    ? ['.js', '.js', '.json']
    : ['.js', '.js', '.json', '.ts', '.mjs', '.cjs'];
  const names = [`one${seed}`, `two${seed}`];
  const probes = [];

  function folder(name, isProject) {
    const paths = STEMS.flatMap((stem) => some(3, () => stem + pick(extensions))).filter(() =>
      chance(70),
    );
    const file = () => `./${pick(paths) ?? 'a.js'}`;
    // Node and esbuild part ways over a `main` that is missing beside a `module`.
    const main = () =>
      pick([file(), file().slice(2), ...(forBundlers ? [] : [pick(PATHS), './gone'])]);
    const mains = () => ({
      ...(chance(40) && { type: pick(['module', 'commonjs']) }),
      ...(chance(70) && { main: main() }),
      ...(forBundlers && !isProject && chance(40) && { module: main() }),
      ...(forBundlers && !isProject && chance(15) && { browser: main() }),
    });
    function target(key, depth = 0) {
      const kind = below(depth > 1 ? 7 : 12);
      if (kind < 5)
        return key.includes('*') && chance(60)
          ? pick(['./*.js', './lib/*.js', './*', './a/*.js'])
          : file();
      if (kind < 7) return pick([null, file(), '../a.js', './lib/../a.js']);
      if (kind < 9) return some(3, () => target(key, depth + 1));
      return Object.fromEntries(some(3, () => [pick(CONDITIONS), target(key, depth + 1)]));
    }
    const map = (prefix) =>
      Object.fromEntries(some(6, () => pick(KEYS)).map((key) => [prefix + key, target(key)]));
    const manifest = { name, version: '1.0.0', ...mains(), imports: map('#') };
    if (isProject) Object.assign(manifest, { main: 'entry.mjs' });
    if (name !== names[1])
      manifest.dependencies = Object.fromEntries(
        names.filter((each) => each !== name).map((each) => [each, '1.0.0']),
      );
    if (chance(50)) manifest.exports = { '.': target('.'), ...map('./'), './probe/*': './*' };
    else if (forBundlers && !isProject && chance(60))
      manifest.browser = Object.fromEntries(
        some(2, () => [
          pick([...REPLACED.filter((key) => paths.includes(posix.normalize(key))), names[1]]),
          pick([file(), file(), false]),
        ]),
      );
    // Unlike esbuild, Cloche also replaces a file that `exports` or `imports` lead to.
    if (typeof manifest.browser === 'object') manifest.imports = {};
    if (isProject && chance(50)) manifest.imports['#dep'] = names[0];
    if (forBundlers && !isProject)
      manifest.sideEffects = pick([undefined, false, true, ['effect.*'], ['./lib/*'], ['./*.js']]);

    const files = { 'package.json': manifest };
    for (const inner of ['a', 'lib']) if (chance(35)) files[`${inner}/package.json`] = mains();
    const typeOf = (path) => (files[`${posix.dirname(path)}/package.json`] ?? manifest).type;
    for (const path of paths) {
      const id = JSON.stringify([name, path].join('/'));
      const isModule =
        path.endsWith('.mjs') || (!path.endsWith('.cjs') && typeOf(path) === 'module');
      if (path.endsWith('.json')) files[path] = `{ "id": ${id} }`;
      else if (isModule) files[path] = `export const id = ${id}; export default 1;`;
      else files[path] = `exports.__esModule = true; exports.id = ${id}; exports.default = 1;`;
    }

    function addProbe(path, source, specifier) {
      files[path] = source;
      const from = isProject ? `./${path}` : `${name}/${manifest.exports ? 'probe/' : ''}${path}`;
      probes.push({ from, file: isProject ? path : `node_modules/${name}/${path}`, specifier });
    }
    for (let count = 0; count < (isProject ? 16 : 6); count++) {
      const inner = chance(25);
      const other = pick(
        [name, ...Object.keys(manifest.dependencies ?? {})].filter(
          (each) => each !== name || !isProject || manifest.exports,
        ),
      );
      const specifier = pick([
        (inner ? '../' : './') + pick(PATHS),
        (inner ? '../' : './') + pick(PATHS),
        `#${pick([...REQUESTS, 'dep'])}`,
        other,
        `${other}/${pick([...REQUESTS, ...PATHS.slice(0, 9)])}`,
      ]);
      const path = `${inner ? 'lib/' : ''}probe${count}`;
      if (chance(50))
        addProbe(`${path}.cjs`, `module.exports = String(require('${specifier}').id);`, specifier);
      else {
        const extension = typeOf(path) === 'commonjs' ? '.mjs' : pick(['.js', '.mjs']);
        const source = `import * as all from '${specifier}'; const got = { ...all };
          export default (got.id ?? got.default?.id) + ' ' + typeof got.default;`;
        addProbe(path + extension, source, specifier);
      }
    }
    if (!isProject) {
      for (const path of ['effect.mjs', 'lib/effect.mjs'])
        files[path] = `globalThis['${name}/${path}'] = true;`;
      const source = `import './effect.mjs'; import './lib/effect.mjs';
        export default ['', 'lib/'].map((folder) => globalThis['${name}/' + folder + 'effect.mjs']).join();`;
      addProbe('effects.mjs', source, 'side effects');
    }
    return files;
  }

  const packages = Object.fromEntries(names.map((name) => [name, folder(name, false)]));
  return { seed, forBundlers, packages, project: folder(`app${seed}`, true), probes };
}
