// Lays out in dist/ what `npm pack` ships: the workspace's own tree, built, and with its types
// stripped, since Node will not strip them below node_modules.
import {
  cpSync,
  globSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { BUNDLE_LIST, thirdPartyNotices } from './notices/notices.ts';
import { NODE_PACKAGES, NODE_VERSION } from './pinned-node.mjs';
import { type Manifest, exportedFiles, readManifest } from './workspaces.ts';

const WORKSPACES = [
  'apps/api',
  'apps/cli',
  ...['builder', 'common', 'examples', 'protocol', 'runtime'].map((name) => `packages/${name}`),
];
const CODE = [
  'apps/{api,cli}/src/**/*.ts',
  'apps/cli/bin/*.mjs',
  'packages/{builder,common,protocol,runtime}/src/**/*.ts',
  'packages/builder/setup/*.ts',
  'packages/examples/index.ts',
  'packages/guest/src/platforms/*/builder-contract.ts',
  'scripts/{hand-over,pinned-node,platform,system-packages}.mjs',
];
const DATA = [
  'apps/web/dist',
  'packages/builder/{sdk,src/**/*.wit}',
  'packages/examples/{pictures,shared}',
  'packages/examples/projects/*/',
  'packages/guest/{package.json,types,dist/types}',
  'packages/runtime/dist/engine',
];

/** npm reads the root's manifest before anything is built, so it has to repeat the workspaces' needs. */
function checkManifest(root: Manifest): void {
  const needed = [
    ...WORKSPACES.flatMap((folder) => Object.entries(readManifest(folder).dependencies ?? {})),
    ...Object.values(NODE_PACKAGES).map((name) => [name, NODE_VERSION] as const),
  ];
  const listed = { ...root.dependencies, ...root.optionalDependencies };
  const wrong = needed.filter(
    ([name, range]) => !name.startsWith('@cloche/') && listed[name] !== range,
  );
  if (wrong.length > 0)
    throw new Error(`package.json needs ${JSON.stringify(Object.fromEntries(wrong))}`);
}

function toJavaScript(path: string, exported: Map<string, string>, code: string[]): string {
  const source = readFileSync(path, 'utf8');
  return (path.endsWith('.ts') ? stripTypeScriptTypes(source) : source)
    .replace(/'(@cloche\/[\w./-]+)'/g, (_, specifier: string) => {
      const target = exported.get(specifier);
      if (!target) throw new Error(`${path} names ${specifier}, which no workspace exports`);
      if (target.endsWith('.ts') && !code.includes(target))
        throw new Error(`${path} imports ${target}, which is missing from CODE in package.ts`);
      return `'./${posix.relative(posix.dirname(path), target)}'`;
    })
    .replace(/'(\.\.?\/[\w./-]+)\.ts'/g, "'$1.js'");
}

const root = readManifest('.');
const exported = exportedFiles();
checkManifest(root);
rmSync('dist', { recursive: true, force: true });
const code = globSync(CODE, { exclude: ['**/*.test.ts', '**/*.d.ts'] }).map((path) =>
  path.replaceAll('\\', '/'),
);
for (const path of code) {
  const target = join('dist', path.replace(/\.ts$/, '.js'));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, toJavaScript(path, exported, code), { mode: statSync(path).mode });
}
for (const path of globSync(DATA)) {
  cpSync(path, join('dist', path), {
    recursive: true,
    filter: (file) => !file.endsWith(BUNDLE_LIST),
  });
}
writeFileSync('THIRD-PARTY-NOTICES.txt', thirdPartyNotices('.'));
writeFileSync('dist/package.json', JSON.stringify({ type: 'module', version: root.version }));
