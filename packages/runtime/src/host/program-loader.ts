import { Garbage } from '@cloche/common/garbage';
import { ignore } from '@cloche/common/ignore';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import { LRUCache } from 'lru-cache';
import type { JavaScriptArtifact, Program, TerrariumArtifact } from '../ports.ts';
import type { Admission } from '../sandbox/admission.ts';
import { PAGE_BYTES, WasmModule } from '../sandbox/wasm/module.ts';
import type { LoadedProgram, ProgramInfo, RunEnd } from '../worker/messages.ts';
import { toError } from './execution.ts';
import type { WorkerPool } from './worker-pool.ts';

/** V8 does not count shared memory, so dropped snapshots alone never bring on a collection. */
const MAX_DROPPED_BYTES = 32 * 1024 * 1024;

export interface LoaderOptions {
  limits: Limits;
  workers: WorkerPool;
  admission: Admission;
  /** What admission charges for an instance with no program in it. */
  blankCost: number;
  cacheBytes: number;
}

/** A module's bytes and its machine code together, roughly. */
const COMPILED_GROWTH = 4;

async function loadModule(
  { id, env }: Program,
  { wasm }: TerrariumArtifact,
): Promise<LoadedProgram> {
  const memoryBytes = new WasmModule(wasm).initialPages() * PAGE_BYTES;
  const keptBytes = wasm.length * COMPILED_GROWTH;
  return {
    id,
    env,
    sourceMap: '',
    module: await WebAssembly.compile(wasm),
    memoryBytes,
    keptBytes,
  };
}

/** Runs top-level code and keeps the snapshots. One that was evicted is made again when needed. */
export class ProgramLoader {
  #garbage = new Garbage(MAX_DROPPED_BYTES);
  #options: LoaderOptions;
  #cache: LRUCache<string, LoadedProgram>;
  #loading = new Map<string, Promise<LoadedProgram>>();

  constructor(options: LoaderOptions) {
    this.#options = options;
    this.#cache = new LRUCache({
      maxSize: options.cacheBytes,
      sizeCalculation: ({ keptBytes }) => Math.min(options.cacheBytes, keptBytes + 1),
      dispose: ({ keptBytes }, id) => {
        options.workers.forget(id);
        this.#garbage.note(keptBytes);
      },
    });
  }

  get keptBytes(): number {
    return this.#cache.calculatedSize;
  }

  get(program: Program, payer = program.id): LoadedProgram | Promise<LoadedProgram> {
    const known = this.#cache.get(program.id) ?? this.#loading.get(program.id);
    if (known) return known;
    const loading = this.#load(program, payer).then(
      (loaded) => {
        if (this.#loading.delete(program.id)) this.#cache.set(program.id, loaded);
        return loaded;
      },
      (error: unknown) => {
        this.#loading.delete(program.id);
        throw error;
      },
    );
    this.#loading.set(program.id, loading);
    return loading;
  }

  has(programId: string): boolean {
    return this.#cache.has(programId);
  }

  forget(programId: string): void {
    this.#loading.delete(programId);
    this.#cache.delete(programId);
  }

  /** Evaluates code and keeps nothing. Low limits may stop it early, which is no failure. */
  async rehearse({ code, sourceMap }: JavaScriptArtifact): Promise<void> {
    const id = 'rehearsal';
    const { fault } = await this.#evaluate(
      { program: { id, env: {}, sourceMap }, code, payer: id },
      ignore,
    );
    if (fault && !fault.code.endsWith('_LIMIT'))
      throw new Error(`The engine does not work: ${fault.message}`);
  }

  async #load(program: Program, payer: string): Promise<LoadedProgram> {
    const { limits, admission, blankCost, workers } = this.#options;
    const artifact = await program.artifact();
    if (artifact.kind === 'terrarium') return loadModule(program, artifact);
    const { code, sourceMap } = artifact;
    const info = { id: program.id, env: program.env, sourceMap };
    const release = await admission.take(payer, blankCost);
    const { snapshot, fault } = await this.#evaluate({ program: info, code, payer }, program.emit);
    release();
    if (snapshot) {
      // Threads share a snapshot, but each has its own copy of a string.
      const keptBytes = snapshot.changes.length + sourceMap.length * (workers.workers.size + 1);
      return { ...info, snapshot, memoryBytes: snapshot.memoryBytes, keptBytes };
    }
    if (fault) throw toError(fault);
    const seen = `Top-level code was still running after ${limits.WALL_MS} ms`;
    throw new ClocheError('TIME_LIMIT', overLimit(seen, limits, 'WALL_MS'));
  }

  #evaluate(
    job: { program: ProgramInfo; code: string; payer: string },
    emit: Program['emit'],
  ): Promise<RunEnd> {
    const { worker, run } = this.#options.workers.assign();
    const deadline = setTimeout(
      () => worker.post({ type: 'stop', run }),
      this.#options.limits.WALL_MS,
    );
    return new Promise<RunEnd>((resolve) => {
      worker.listen(run, (message) => {
        if (message.type === 'event') emit(message.event);
        if (message.type === 'ended') resolve(message);
      });
      worker.post({ type: 'load', run, ...job });
    }).finally(() => clearTimeout(deadline));
  }
}
