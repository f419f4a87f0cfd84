import { hash } from 'node:crypto';
import { join, posix } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { DiskCache } from '../disk-cache.ts';
import type { Files } from '../project/files.ts';
import { readDiagnostics } from './diagnostics.ts';
import { type Result, SETUP } from './toolchain.ts';

const CACHE_BYTES = 256 * 1024 * 1024;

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

/** One project's compiled sources. Each is kept until it, or a file that it includes, changes. */
export class Objects {
  readonly files: Files;
  #cache: DiskCache;
  #hashes = new Map<string, string>();
  #context: string;
  #grown = false;

  /** No object is shared between two values of `compiler`. */
  constructor(files: Files, cacheFolder: string, compiler: string) {
    this.files = files;
    this.#cache = new DiskCache(join(cacheFolder, 'c-objects-v1'), CACHE_BYTES);
    // A new header can hide one that was found further down the search path.
    const includable = [...files.keys()].filter((path) => !/^assets\/|\.(c|md)$/.test(path));
    this.#context = hash('sha256', JSON.stringify([SETUP, compiler, includable.sort()]));
  }

  async find(source: string): Promise<Unit | undefined> {
    const known = await this.#cache
      .getChecked(this.#keyOf(source))
      .then((bytes) => bytes && (deserialize(bytes) as Unit))
      .catch(() => undefined);
    return known?.inputs.every(([path, digest]) => this.#hash(path) === digest) ? known : undefined;
  }

  /** Throws the source's mistakes, if no object was made. */
  async add(source: string, { made, messages, rule = '' }: Result): Promise<Unit> {
    const { files } = this;
    if (!made) throw buildFailed(readDiagnostics(messages, 'error', source, files));
    const unit: Unit = {
      object: made,
      warnings: readDiagnostics(messages, 'warning', source, files),
      inputs: (readInputs(rule, files) ?? [...files.keys()]).map((path) => [
        path,
        this.#hash(path),
      ]),
    };
    await this.#cache.setChecked(this.#keyOf(source), serialize(unit));
    this.#grown = true;
    return unit;
  }

  async tidy(): Promise<void> {
    if (this.#grown) await this.#cache.trim();
  }

  #keyOf(source: string): string {
    return [this.#context, this.#hash(source), source].join();
  }

  #hash(path: string): string {
    const bytes = this.files.get(path);
    return bytes ? this.#hashes.getOrInsertComputed(path, () => hash('sha256', bytes)) : '';
  }
}
