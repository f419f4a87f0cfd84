// Imports mean what they mean to real Node and to plain esbuild, which read the same tree from disk.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { asText, startBuilder } from './builder.ts';
import { randomTree } from './random-tree.ts';

const TREES = Number(process.env.CLOCHE_TEST_TREES ?? 12);
const CONDITIONS = ['workerd', 'worker', 'browser'];
const { publish, run } = await startBuilder();

const entryFor = (probes) =>
  `${probes.map(({ from }, index) => `import p${index} from '${from}';`).join('\n')}
   export default { ${probes.map(({ file }, index) => `'${file}': p${index}`).join()} };`;

function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), asText(content));
  }
}

function askNode(root, trees) {
  const files = trees.map(({ seed, probes }) =>
    probes.map(({ file }) => [file, join(root, `${seed}`, file)]),
  );
  const script = `const answers = [];
    for (const files of JSON.parse(require('fs').readFileSync(0))) answers.push(files);
    (async () => {
      for (const [index, files] of answers.entries()) {
        answers[index] = {};
        for (const [file, path] of files)
          await import(require('url').pathToFileURL(path)).then((probe) => (answers[index][file] = probe.default), () => {});
      }
      console.log(JSON.stringify(answers));
    })()`;
  const flags = ['--no-warnings', ...CONDITIONS.map((name) => `--conditions=${name}`)];
  return JSON.parse(
    execFileSync(process.execPath, [...flags, '-e', script], {
      input: JSON.stringify(files),
      maxBuffer: 2 ** 28,
    }),
  );
}

/** Probes that it cannot resolve are left out. */
async function askEsbuild(folder, probes) {
  write(folder, { 'entry.mjs': entryFor(probes) });
  const { outputFiles, errors } = await build({
    absWorkingDir: folder,
    entryPoints: ['entry.mjs'],
    bundle: true,
    write: false,
    globalName: 'result',
    platform: 'browser',
    conditions: CONDITIONS,
    logLevel: 'silent',
  }).catch((failure) => failure);
  if (outputFiles) return { ...runInNewContext(`${outputFiles[0].text}; result.default`) };
  const rest = probes.filter(({ file }) => !errors.some(({ location }) => location.file === file));
  if (rest.length === probes.length) throw new Error(JSON.stringify(errors));
  return askEsbuild(folder, rest);
}

test(
  'random trees of packages resolve as in Node and esbuild',
  { timeout: TREES * 5000 },
  async () => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'cloche-trees-')));
    onTestFinished(() => rmSync(root, { recursive: true }));
    const trees = Array.from({ length: TREES }, (_, index) =>
      randomTree(fc.readConfigureGlobal().seed + index),
    );
    for (const { seed, project, packages } of trees) {
      write(join(root, `${seed}`), project);
      for (const [name, files] of Object.entries(packages)) {
        write(join(root, `${seed}`, 'node_modules', name), files);
        publish(files['package.json'], files);
      }
    }

    const fromNode = askNode(root, trees);
    const differences = [];
    let compared = 0;
    for (const [index, { seed, forBundlers, project, probes }] of trees.entries()) {
      const [node, esbuild] = [fromNode[index], await askEsbuild(join(root, `${seed}`), probes)];
      // Where the two disagree either is right, unless the tree has fields that only bundlers read.
      const allowed = ({ file, specifier }) => {
        // esbuild overlooks a closing slash after a package's name.
        if (/^\w.*\/$/.test(specifier) && (forBundlers || !node[file])) return [];
        return [esbuild[file], !forBundlers && node[file]].filter(Boolean);
      };
      const working = probes.filter((probe) => allowed(probe).length > 0);
      if (forBundlers) Object.assign(esbuild, await askEsbuild(join(root, `${seed}`), working));
      const ours = await run({ ...project, 'entry.mjs': entryFor(working) }).catch((error) => ({
        error: error.message,
      }));
      compared += working.length;
      for (const { file, specifier } of working.filter(
        (probe) => !allowed(probe).includes(ours[probe.file]),
      ))
        differences.push({
          seed,
          file,
          specifier,
          ours: ours.error ?? ours[file],
          node: node[file],
          esbuild: esbuild[file],
        });
    }
    expect(differences.slice(0, 10)).toEqual([]);
    expect(compared).toBeGreaterThan(TREES * 8);
  },
);
