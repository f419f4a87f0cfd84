import { statSync } from 'node:fs';
import { join } from 'node:path';
import { discardBody } from '@cloche/common/bodies';
import type { HttpResponse } from '@cloche/common/http';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import { ENGINE_FILES, ENGINE_FOLDER } from './abi/engine-files.ts';
import { type SharedEngine, shareEngine } from './guests/javascript/engine.ts';
import { Cache } from './host/cache.ts';
import type { Capabilities } from './host/calls.ts';
import { Execution, type GuestRequest, type Usage } from './host/execution.ts';
import { Kv } from './host/kv.ts';
import { Outbound, type OutboundServices } from './host/outbound.ts';
import { ProgramLoader } from './host/program-loader.ts';
import { StreamTable } from './host/stream-table.ts';
import { Trace } from './host/trace.ts';
import { WorkerPool } from './host/worker-pool.ts';
import type { Endpoint } from './net/egress-policy.ts';
import { createNetwork } from './net/network.ts';
import type { JavaScriptArtifact, Program, RateLimiter } from './ports.ts';
import { Admission } from './sandbox/admission.ts';
import type { ResetPath } from './sandbox/reset/reset-path.ts';
import { HEADROOM_BYTES } from './worker/messages.ts';

const MiB = 1024 * 1024;
/** Besides its memory, an instance has jco's bindings, a stack, and buffers on the main thread. */
const INSTANCE_OVERHEAD_BYTES = HEADROOM_BYTES + 2 * MiB;
/** How `memoryBytes` is divided. */
const SHARES = { instances: 0.6, growth: 0.25, snapshots: 0.15 };

export interface RuntimeOptions {
  limits: Limits;
  workers: number;
  /** For all instances and snapshots together. */
  memoryBytes: number;
  /** From `chooseResetPath`. */
  reset: ResetPath;
  egressAllow: Endpoint[];
  dnsServer?: Endpoint;
  rateLimiter: RateLimiter;
  /** For faults of the host itself, which no guest gets to see. */
  onError(error: unknown): void;
}

export interface Invocation {
  response: Promise<HttpResponse>;
  /** Resolves when the body and the background work are through. Never rejects. */
  finished: Promise<Usage>;
}

export interface Stats {
  /** Requests that have no instance yet. */
  waiting: number;
  instances: { busy: number; idle: number };
  bytes: { instances: number; snapshots: number };
}

interface Activity {
  inFlight: number;
  executions: Set<Execution>;
}

/** Program and request in, response and events out. */
export class Runtime {
  /** Lets guests reach URLs that the embedder serves itself, without going through the network. */
  localRoute: OutboundServices['localRoute'] = () => undefined;
  readonly pool: WorkerPool;
  #options: RuntimeOptions;
  #admission: Admission;
  #loader: ProgramLoader;
  #outbound: OutboundServices;
  #active = new Map<string, Activity>();
  #lastUsedAt = 0;

  static async start(options: RuntimeOptions): Promise<Runtime> {
    return new Runtime(options, await shareEngine(options.reset));
  }

  private constructor(options: RuntimeOptions, engine: SharedEngine) {
    const { limits, workers, memoryBytes, rateLimiter } = options;
    // However small the budget, one request can always use all that the limit promises it.
    const largest = limits.MEMORY_MB * MiB;
    const growthBytes = Math.max(largest, (memoryBytes * SHARES.growth) / workers);
    this.#options = options;
    this.#admission = new Admission(
      Math.max(largest + INSTANCE_OVERHEAD_BYTES, memoryBytes * SHARES.instances),
    );
    this.pool = new WorkerPool(workers, { engine, limits, growthBytes }, (error) =>
      options.onError(error),
    );
    this.#loader = new ProgramLoader({
      limits,
      workers: this.pool,
      admission: this.#admission,
      blankCost: statSync(join(ENGINE_FOLDER, ENGINE_FILES.image)).size + INSTANCE_OVERHEAD_BYTES,
      cacheBytes: Math.ceil(memoryBytes * SHARES.snapshots),
    });
    const network = createNetwork(options.egressAllow, options.dnsServer);
    this.#outbound = { limits, network, rateLimiter, localRoute: (url) => this.localRoute(url) };
  }

  /** How long ago it was last given something to do. */
  get idleMs(): number {
    return performance.now() - this.#lastUsedAt;
  }

  get stats(): Stats {
    const workers = [...this.pool.workers];
    return {
      waiting: this.#admission.waiting,
      instances: {
        busy: workers.reduce((sum, { load }) => sum + load, 0),
        idle: workers.reduce((sum, { idleInstances }) => sum + idleInstances, 0),
      },
      bytes: { instances: this.#admission.takenBytes, snapshots: this.#loader.keptBytes },
    };
  }

  /**
   * Runs a program's top-level code, and rejects with its fault. `payer` is whose share of time and
   * memory it uses, so that deploying many programs at once gains nothing.
   */
  async prepare(program: Program, payer: string): Promise<void> {
    this.#lastUsedAt = performance.now();
    await this.#loader.get(program, payer);
  }

  /** Has every worker evaluate a program once. */
  async warmUp(artifact: JavaScriptArtifact): Promise<void> {
    await Promise.all([...this.pool.workers].map(() => this.#loader.rehearse(artifact)));
  }

  invoke(program: Program, request: GuestRequest): Invocation {
    const { limits } = this.#options;
    this.#lastUsedAt = performance.now();
    const activity = this.#active.get(program.id) ?? { inFlight: 0, executions: new Set() };
    const started =
      ++activity.inFlight <= limits.REQUESTS_IN_FLIGHT
        ? this.#start(program, request, activity)
        : Promise.reject(
            new ClocheError(
              'RATE_LIMITED',
              overLimit(
                `This would be request ${activity.inFlight} in flight`,
                limits,
                'REQUESTS_IN_FLIGHT',
              ),
            ),
          );
    this.#active.set(program.id, activity);

    const finished = started.then(
      (execution) =>
        execution.finished.promise.finally(() => activity.executions.delete(execution)),
      () => {
        discardBody(request.body);
        return { cpuMs: 0, spans: [] };
      },
    );
    return {
      response: started.then((execution) => execution.response.promise),
      finished: finished.finally(
        () => --activity.inFlight === 0 && this.#active.delete(program.id),
      ),
    };
  }

  /** Ends a program's requests and frees its snapshot. */
  release(programId: string, reason: ClocheError): void {
    for (const execution of this.#active.get(programId)?.executions ?? []) execution.abort(reason);
    this.#loader.forget(programId);
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.#outbound.network.upstream.close()]);
  }

  async #start(program: Program, request: GuestRequest, activity: Activity): Promise<Execution> {
    const loaded = await this.#loader.get(program);
    const cost = loaded.memoryBytes + INSTANCE_OVERHEAD_BYTES;
    const release = await this.#admission.take(program.id, cost, request.signal);
    try {
      request.signal.throwIfAborted();
      const seat = this.pool.assign();
      seat.worker.keep(loaded);
      const execution = new Execution(
        program,
        request,
        this.#capabilities(program, request),
        seat,
        this.#options.limits,
      );
      // If the snapshot was evicted while this request waited, nothing else would free this copy.
      if (!this.#loader.has(program.id)) seat.worker.forget(program.id);
      activity.executions.add(execution);
      void execution.ended.promise.then(release);
      return execution;
    } catch (error) {
      release();
      throw error;
    }
  }

  #capabilities(program: Program, { tracer }: GuestRequest): Capabilities {
    const { limits } = this.#options;
    return {
      kv: new Kv(program.kv, limits),
      cache: new Cache(program.id, program.cache, limits),
      outbound: new Outbound(program.id, this.#outbound, (bytes) =>
        this.#admission.tryTake(program.id, bytes),
      ),
      asset: (request) => program.asset(request),
      trace: new Trace(program.clean, tracer),
      streams: new StreamTable(),
      onError: (error) => this.#options.onError(error),
    };
  }
}
