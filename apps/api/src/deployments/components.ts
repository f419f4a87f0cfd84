import { existsSync, rmSync } from 'node:fs';
import { type FileHandle, mkdir, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Builder } from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import { ClocheError } from '@cloche/protocol';
import { type JavaScriptArtifact, type Program, standaloneSource } from '@cloche/runtime';
import { LRUCache } from 'lru-cache';
import { BuildQueue } from './build-queue.ts';
import type { Deployment } from './registry.ts';

/** Each is about 13 MB. */
const KEPT = 32;
/** The disk space that making one takes: a few copies of the engine, and of the program as it is compiled. */
const SCRATCH = { bytes: 96 * 1024 * 1024, perSourceByte: 16 };

function nameOf({ id, version }: Pick<Program, 'id' | 'version'>): string {
  return `${id}.${version}`;
}

/** Standalone components, made on demand. They have a queue of their own, so deploys never wait for one. */
export class Components {
  #folder: string;
  #builder: Builder;
  /** The cache does not list those that are being made. */
  #opening = new Set<{ name: string }>();
  #queue = new BuildQueue(1);
  #made = new LRUCache<string, string, { deployment: Deployment; client: string }>({
    max: KEPT,
    fetchMethod: (_id, _stale, { context, signal }) =>
      this.#queue.run(context.client, signal, () => this.#make(context.deployment, signal)),
    dispose: (path) => void rm(path, { force: true }).catch(ignore),
  });

  constructor(folder: string, builder: Builder) {
    this.#folder = folder;
    this.#builder = builder;
    rmSync(folder, { recursive: true, force: true });
  }

  /** The file can be read to its end even if it is evicted meanwhile. */
  async open(deployment: Deployment, client: string): Promise<FileHandle> {
    if (!deployment.record.hasProgram)
      throw new ClocheError('NOT_FOUND', 'A static site has no program to make a component of');
    if (deployment.record.language !== 'typescript')
      throw new ClocheError(
        'NOT_FOUND',
        "Only a TypeScript program can be made a component. This one uses Terrarium's hostcalls.",
      );
    // The file may have been deleted to make room.
    const name = nameOf(deployment.program);
    const made = this.#made.peek(name);
    if (made && !existsSync(made)) this.#made.delete(name);
    const opening = { name };
    this.#opening.add(opening);
    const path = await this.#made
      .forceFetch(name, { context: { deployment, client } })
      .finally(() => this.#opening.delete(opening))
      .catch((error: unknown) => {
        if (error instanceof ClocheError) throw error;
        throw new ClocheError(
          'OVERLOADED',
          'The component was given up: its deployment ended, or too many others were asked for',
          { cause: error },
        );
      });
    return open(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
      throw this.#builder.disk.refusal(
        'The component was deleted at once, to make room on the disk',
      );
    });
  }

  /** That of one version, or else of all. Also stops one that is being made. */
  forget(id: string, version?: number): void {
    const opening = this.#opening.values().map(({ name }) => name);
    for (const name of [...this.#made.keys(), ...opening])
      if (version ? name === nameOf({ id, version }) : name.startsWith(`${id}.`))
        this.#made.delete(name);
  }

  async #make({ program }: Deployment, signal: AbortSignal): Promise<string> {
    const script = (await program.artifact()) as JavaScriptArtifact;
    const bytes = SCRATCH.bytes + SCRATCH.perSourceByte * script.code.length;
    const release = this.#builder.disk.reserve(bytes);
    using reserved = new DisposableStack();
    reserved.defer(() => release(bytes));
    const scratch = await mkdtemp(join(tmpdir(), 'cloche-'));
    const target = join(this.#folder, `${nameOf(program)}.wasm`);
    try {
      await mkdir(this.#folder, { recursive: true });
      await this.#builder.component(
        { source: await standaloneSource(script), scratch, target },
        signal,
      );
      return target;
    } finally {
      await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
    }
  }
}
