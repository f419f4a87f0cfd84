import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import type { Tree } from '@yowasp/clang';
import { DiskCache } from '../disk-cache.ts';
import type { Files } from '../project/files.ts';
import { readSdk } from '../sdk.ts';
import { clang, toTree } from './clang.ts';
import { readDiagnostics } from './diagnostics.ts';

const CACHE_BYTES = 256 * 1024 * 1024;
const FLAGS = [
  ['-c', '-O2', '-Isdk', '-idirafter', 'project/src', '-ffile-prefix-map=project/='],
  ['-ivfsoverlay', 'overlay'],
  ['-fno-caret-diagnostics', '-fno-color-diagnostics', '-MD', '-MF', 'unit.d', '-o', 'unit.o'],
  // These were warnings when Terrarium's programs were written.
  [
    'implicit-function-declaration',
    'implicit-int',
    'int-conversion',
    'incompatible-pointer-types',
    'incompatible-function-pointer-types',
  ].map((name) => `-Wno-error=${name}`),
].flat();
/** The compiler's file system passes over `..` in a path. Seen through an overlay, it is resolved first. */
const OVERLAY = JSON.stringify({
  version: 0,
  'use-external-names': false,
  roots: [{ type: 'directory-remap', name: '/project', 'external-contents': '/project' }],
});
const SDK = readSdk('c');
const MANIFEST = readFileSync(
  new URL('../package.json', import.meta.resolve('@yowasp/clang')),
  'utf8',
);
const TOOLCHAIN = hash('sha256', JSON.stringify([FLAGS, SDK, MANIFEST]));

export interface Unit {
  object: Uint8Array;
  warnings: Diagnostic[];
  /** The project's files that it read, each with the hash of its content. */
  inputs: [string, string][];
}

/** From a rule in make's syntax. Undefined if a name cannot be read back from it. */
function readInputs(rule: string, files: Files): string[] | undefined {
  const words = rule.replaceAll('\\\n', ' ').match(/(?:\\.|\S)+/g) ?? [];
  const paths = words
    .map((word) => posix.resolve('/', word.replace(/\\(.)|\$(\$)/g, '$1$2')))
    .flatMap((path) => /^\/project\/(.*)/s.exec(path)?.[1] ?? []);
  return paths.every((path) => files.has(path)) ? paths : undefined;
}

/** Compiles one project's sources, each only if it or a file that it includes is new. */
export class Objects {
  #files: Files;
  #tree: Tree;
  #cache: DiskCache;
  #hashes = new Map<string, string>();
  /** A new header can hide one that was found further down the search path. */
  #layout: string;
  #grown = false;

  constructor(files: Files, cacheFolder: string) {
    this.#files = files;
    this.#tree = { project: toTree(files), sdk: SDK, overlay: OVERLAY };
    this.#cache = new DiskCache(join(cacheFolder, 'c-objects-v1'), CACHE_BYTES);
    const includable = [...files.keys()].filter((path) => !/^assets\/|\.(c|md)$/.test(path));
    this.#layout = hash('sha256', includable.sort().join('\n'));
  }

  async get(source: string): Promise<Unit> {
    const key = [TOOLCHAIN, this.#layout, this.#hash(source), source].join();
    const known = await this.#cache
      .getChecked(key)
      .then((bytes) => bytes && (deserialize(bytes) as Unit))
      .catch(() => undefined);
    if (known?.inputs.every(([path, digest]) => this.#hash(path) === digest)) return known;

    const { made, output } = await clang([...FLAGS, `project/${source}`], this.#tree);
    const object = made?.['unit.o'];
    if (!object) throw buildFailed(readDiagnostics(output, 'error', source, this.#files));
    const paths = readInputs(new TextDecoder().decode(made['unit.d']), this.#files) ?? [
      ...this.#files.keys(),
    ];
    const unit: Unit = {
      object,
      warnings: readDiagnostics(output, 'warning', source, this.#files),
      inputs: paths.map((path) => [path, this.#hash(path)]),
    };
    await this.#cache.setChecked(key, serialize(unit));
    this.#grown = true;
    return unit;
  }

  async tidy(): Promise<void> {
    if (this.#grown) await this.#cache.trim();
  }

  #hash(path: string): string {
    const bytes = this.#files.get(path);
    return bytes ? this.#hashes.getOrInsertComputed(path, () => hash('sha256', bytes)) : '';
  }
}
