import { Garbage } from '@cloche/common/garbage';
import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import { LRUCache } from 'lru-cache';
import { type Artifact, guestKind } from '../guests/table.ts';
import { type Admission, instanceCost } from '../sandbox/admission.ts';
import type { Snapshot } from '../sandbox/reset/snapshot.ts';
import type { LoadedProgram, TaskEnd, ToWorker } from '../worker/messages.ts';
import { toError } from './active-request.ts';
import { type Program, keyOf } from './program.ts';
import type { WorkerPool } from './worker-pool.ts';

/** V8 does not count shared memory, so dropped snapshots alone never bring on a collection. */
const MAX_DROPPED_BYTES = 32 * 1024 * 1024;

export interface LoaderOptions {
  limits: Limits;
  workers: WorkerPool;
  admission: Admission;
  cacheBytes: number;
}

/** Code that has loaded, and serves no request until it is kept as one of its program's versions. */
export interface LoadedDraft extends Disposable {
  keepAs(version: number): void;
}

/** Makes programs ready for requests, and keeps them so. One that was evicted is loaded again when needed. */
export class ProgramLoader {
  #garbage = new Garbage(MAX_DROPPED_BYTES);
  #options: LoaderOptions;
  #cache: LRUCache<string, LoadedProgram>;
  #loading = new Map<string, Promise<LoadedProgram>>();
  #warming = new WeakSet<LoadedProgram>();
  /** The keys of each program's versions, so that ending one does not look at all. */
  #versions = new Map<string, Set<string>>();

  constructor(options: LoaderOptions) {
    this.#options = options;
    this.#cache = new LRUCache({
      maxSize: options.cacheBytes,
      sizeCalculation: ({ code }) => Math.min(options.cacheBytes, code.keptBytes + 1),
      onInsert: ({ id }, key) => this.#versions.getOrInsertComputed(id, () => new Set()).add(key),
      dispose: ({ id, code }, key) => {
        const keys = this.#versions.get(id);
        if (keys?.delete(key) && keys.size === 0) this.#versions.delete(id);
        options.workers.forget(key);
        this.#garbage.note(code.keptBytes);
      },
    });
  }

  get keptBytes(): number {
    return this.#cache.calculatedSize;
  }

  get(program: Program): LoadedProgram | Promise<LoadedProgram> {
    const key = keyOf(program);
    const known = this.#cache.get(key) ?? this.#loading.get(key);
    if (known) return known;
    const loading = this.#load(program, program.id).then(
      (loaded) => {
        if (this.#loading.delete(key)) this.#cache.set(key, loaded);
        return loaded;
      },
      (error: unknown) => {
        this.#loading.delete(key);
        throw error;
      },
    );
    this.#loading.set(key, loading);
    return loading;
  }

  async loadDraft(program: Program, account: string): Promise<LoadedDraft> {
    const loaded = await this.#load(program, account);
    let isKept = false;
    return {
      keepAs: (version) => {
        const key = keyOf({ id: program.id, version });
        isKept = !this.#cache.has(key) && !this.#loading.has(key);
        if (isKept) this.#cache.set(key, loaded);
      },
      [Symbol.dispose]: () => {
        if (!isKept) this.#garbage.note(loaded.code.keptBytes);
      },
    };
  }

  /** Replaces a program's snapshot with one in which its requests' first uses have been done. */
  async warm(key: string, loaded: LoadedProgram, firstUses: number[]): Promise<void> {
    const { id, code } = loaded;
    if (this.#cache.peek(key) !== loaded || this.#warming.has(loaded)) return;
    // When memory is short, requests need it more. Later ones will ask again.
    const release = this.#options.admission.tryTake(id, instanceCost(code.memoryBytes));
    if (!release) return;
    this.#warming.add(loaded);
    const warmer = await guestKind(code.kind)
      .warm?.(code, firstUses, async () => {
        const end = await this.#runTask((task) => ({
          type: 'warm',
          task,
          program: loaded,
          firstUses,
        }));
        return end.snapshot;
      })
      .finally(release);
    if (warmer && this.#cache.peek(key) === loaded)
      this.#cache.set(key, { ...loaded, code: warmer });
  }

  has(key: string): boolean {
    return this.#cache.has(key);
  }

  forget(key: string): void {
    this.#loading.delete(key);
    this.#cache.delete(key);
  }

  forgetAllVersions(programId: string): void {
    for (const key of [...this.#loading.keys(), ...(this.#versions.get(programId) ?? [])])
      if (key.startsWith(`${programId} `)) this.forget(key);
  }

  /** Loads an artifact and keeps nothing. Low limits may stop it early, which is no failure. */
  async warmUp(artifact: Artifact): Promise<void> {
    const id = 'warm-up';
    try {
      await guestKind(artifact.kind).load(artifact, (code, source) =>
        this.#runTopLevel(
          { program: { id, env: {}, code }, source, account: id },
          { emit: ignore },
        ),
      );
    } catch (error) {
      if (error instanceof ClocheError && error.code.endsWith('_LIMIT')) return;
      throw new Error(`The engine does not work: ${messageOf(error)}`, { cause: error });
    }
  }

  async #load(program: Program, account: string): Promise<LoadedProgram> {
    const { id, env, formerSecrets } = program;
    const artifact = await program.artifact();
    const loaded = await guestKind(artifact.kind).load(artifact, async (code, source) => {
      const release = await this.#options.admission.take(account, instanceCost(code.memoryBytes));
      const job = { program: { id, env, formerSecrets, code }, source, account };
      return this.#runTopLevel(job, program).finally(release);
    });
    return { id, env, formerSecrets, code: loaded };
  }

  async #runTopLevel(
    job: { program: LoadedProgram; source: string; account: string },
    { emit, onDraws, onSchedules }: Pick<Program, 'emit' | 'onDraws' | 'onSchedules'>,
  ): Promise<Snapshot> {
    const { limits } = this.#options;
    const endsAt = performance.now() + limits.WALL_MS;
    const { snapshot, fault, draws, schedules } = await this.#runTask(
      (task) => ({ type: 'top-level', task, ...job }),
      emit,
    );
    if (draws) onDraws?.(draws);
    if (schedules) onSchedules?.(schedules);
    // On a busy thread the timer may be late, and so may the stop that it sends.
    if (snapshot && performance.now() <= endsAt) return snapshot;
    if (fault) throw toError(fault);
    const seen = `Top-level code was still running after ${limits.WALL_MS} ms`;
    throw new ClocheError('TIME_LIMIT', overLimit(seen, limits, 'WALL_MS'));
  }

  async #runTask(
    describe: (task: number) => ToWorker,
    emit: Program['emit'] = ignore,
  ): Promise<TaskEnd> {
    const { workers, limits } = this.#options;
    const { worker, task } = workers.assign();
    const deadline = setTimeout(() => worker.post({ type: 'stop', task }), limits.WALL_MS);
    const end = await new Promise<TaskEnd>((resolve) => {
      worker.listen(task, (message) => {
        if (message.type === 'event') emit(message.event);
        if (message.type === 'ended') resolve(message);
      });
      worker.post(describe(task));
    });
    clearTimeout(deadline);
    return end;
  }
}
