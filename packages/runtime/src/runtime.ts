import { addressGroup } from '@cloche/common/addresses';
import { discardBody } from '@cloche/common/bodies';
import type { HttpResponse } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import { Roster } from '@cloche/common/roster';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import { BodyTable } from './bodies/body-table.ts';
import { Sessions } from './capabilities/sessions.ts';
import { type Artifact, KIND_NAMES, guestKind } from './guests/table.ts';
import { ActiveRequest } from './host/active-request.ts';
import { type ConnectionKind, Connections, type Slot } from './host/connections.ts';
import type { GuestRequest, RequestScope, Usage } from './host/guest-request.ts';
import { type LoadedDraft, ProgramLoader } from './host/program-loader.ts';
import { type Program, keyOf } from './host/program.ts';
import { WorkerPool } from './host/worker-pool.ts';
import type { Endpoint } from './net/egress-policy.ts';
import { FetchChain } from './net/fetch-chain.ts';
import { type LocalRoute, type Network, createNetwork } from './net/network.ts';
import { OutboundQuota } from './net/outbound-quota.ts';
import type { RateLimiter } from './net/rate-limiter.ts';
import { Admission, heldCost, instanceCost } from './sandbox/admission.ts';
import type { ResetPath } from './sandbox/reset/reset-path.ts';
import type { WorkerSetup } from './worker/messages.ts';
import type { PulseField } from './worker/pulse.ts';

const MiB = 1024 * 1024;
/** How `memoryBytes` is divided. */
const SHARES = { instances: 0.6, growth: 0.25, snapshots: 0.15 };
/** Metering pauses a guest every few milliseconds, so a silence this long means a stuck thread. */
const STUCK_MS = 15_000;
/** What a held instance is taken to have written, until it has been measured. */
const USUAL_PRIVATE_BYTES = MiB;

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
  /** How long a worker may be silent before it is replaced. */
  stuckMs?: number;
  /** For faults of the host itself, which no guest gets to see. */
  onError: (error: unknown) => void;
}

export interface PendingResponse {
  response: Promise<HttpResponse>;
  /** Resolves when the body and the background work are through. Never rejects. */
  finished: Promise<Usage>;
}

export interface Stats {
  /** Requests that have no instance yet. */
  waiting: number;
  instances: { busy: number; idle: number };
  /** Open WebSockets of visitors, and streamed responses that are held. */
  connections: Record<ConnectionKind, number>;
  bytes: { instances: number; snapshots: number };
  /** All are zero while nothing runs. What workers hold is as of their last beat. */
  held: { requests: number; sessions: number; workerTimers: number; grownKiB: number };
}

/** One program's requests. */
interface InFlight {
  /** With those that wait for an instance. */
  count: number;
  /** By task. */
  active: Roster<ActiveRequest>;
  /** Why the program has ended, if it has. */
  ended?: ClocheError;
}

/** Program and request in, response and events out. It knows neither a web framework nor a database. */
export class Runtime {
  /** Lets guests reach URLs that the embedder serves itself, without going through the network. */
  localRoute: LocalRoute = () => undefined;
  readonly pool: WorkerPool;
  #options: RuntimeOptions;
  #admission: Admission;
  #connections: Connections;
  #loader: ProgramLoader;
  #network: Network;
  #inFlight = new Map<string, InFlight>();
  #requests = 0;
  #lastUsedAt = 0;

  static async start(options: RuntimeOptions): Promise<Runtime> {
    const kinds: WorkerSetup['kinds'] = [];
    for (const name of KIND_NAMES) kinds.push([name, await guestKind(name).share(options.reset)]);
    return new Runtime(options, kinds);
  }

  private constructor(options: RuntimeOptions, kinds: WorkerSetup['kinds']) {
    const { limits, workers, memoryBytes, stuckMs = STUCK_MS, onError } = options;
    // However small the budget, one request can always use all that the limit promises it.
    const largest = limits.MEMORY_MB * MiB;
    const growthBytes = Math.max(largest, (memoryBytes * SHARES.growth) / workers);
    this.#options = options;
    this.#admission = new Admission(
      Math.max(instanceCost(largest), memoryBytes * SHARES.instances),
    );
    this.#connections = new Connections(limits, this.#admission);
    this.pool = new WorkerPool(workers, {
      setup: { kinds, limits, growthBytes },
      stuckMs,
      onError,
    });
    this.#loader = new ProgramLoader({
      limits,
      workers: this.pool,
      admission: this.#admission,
      cacheBytes: Math.ceil(memoryBytes * SHARES.snapshots),
    });
    this.#network = createNetwork(
      (url) => this.localRoute(url),
      options.egressAllow,
      options.dnsServer,
    );
  }

  /** How long ago it was last given something to do. */
  get idleMs(): number {
    return performance.now() - this.#lastUsedAt;
  }

  get stats(): Stats {
    const workers = [...this.pool.workers];
    const total = (field: PulseField): number =>
      workers.reduce((sum, { pulse }) => sum + pulse.get(field), 0);
    return {
      waiting: this.#admission.waiting,
      instances: {
        busy: workers.reduce((sum, { load }) => sum + load, 0),
        idle: total('idleInstances'),
      },
      connections: { ...this.#connections.open },
      bytes: { instances: this.#admission.takenBytes, snapshots: this.#loader.keptBytes },
      held: {
        requests: this.#requests,
        sessions: Sessions.openCount + total('sessions'),
        workerTimers: total('timers'),
        grownKiB: total('grownKiB'),
      },
    };
  }

  /**
   * Loads a program, which runs its top-level code, and rejects with its fault. `account` is whose
   * share of time and memory it uses, so that deploying many programs at once gains nothing.
   */
  load(program: Program, account: string): Promise<LoadedDraft> {
    this.#lastUsedAt = performance.now();
    return this.#loader.loadDraft(program, account);
  }

  /** Has every worker load a program once. */
  async warmUp(artifact: Artifact): Promise<void> {
    await Promise.all([...this.pool.workers].map(() => this.#loader.warmUp(artifact)));
  }

  handle(program: Program, request: GuestRequest): PendingResponse {
    this.#lastUsedAt = performance.now();
    const inFlight = this.#inFlight.getOrInsertComputed(program.id, () => ({
      count: 0,
      active: new Roster(),
    }));
    inFlight.count++;
    this.#requests++;
    const chain = new FetchChain(program.id, request, request.caller);
    const started = this.#start(program, request, inFlight, chain);
    const finished = started.then(
      (active) => active.finished.promise.finally(() => inFlight.active.delete(active.task)),
      () => {
        discardBody(request.body);
        return { cpuMs: 0, spans: [] };
      },
    );
    return {
      response: started.then(
        (active) => active.response.promise,
        (refusal: unknown) => Promise.reject(chain.explain(refusal)),
      ),
      finished: finished.finally(() => {
        this.#requests--;
        if (--inFlight.count === 0 && !inFlight.ended) this.#inFlight.delete(program.id);
      }),
    };
  }

  /** Ends a program's requests, those that wait too, and frees its snapshots. */
  release(programId: string, reason: ClocheError): void {
    const inFlight = this.#inFlight.get(programId);
    this.#inFlight.delete(programId);
    if (inFlight) inFlight.ended = reason;
    for (const active of inFlight?.active.values() ?? []) active.abort(reason);
    this.#admission.refuse(programId, reason);
    this.#loader.forgetAllVersions(programId);
  }

  /** Frees one version's snapshot. With a reason, it also ends the requests that run that version. */
  releaseVersion(id: string, version: number, reason?: ClocheError): void {
    if (reason)
      for (const active of this.#inFlight.get(id)?.active.values() ?? [])
        if (active.version === version) active.abort(reason);
    this.#loader.forget(keyOf({ id, version }));
  }

  /** Closes the long-lived connections and refuses new ones. Other requests go on. */
  closeConnections(): void {
    this.#connections.refusal = new ClocheError('OVERLOADED', 'The server is restarting');
    for (const { active } of this.#inFlight.values())
      for (const each of active.values()) each.shutDown();
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.#network.upstream.close()]);
  }

  async #start(
    program: Program,
    request: GuestRequest,
    inFlight: InFlight,
    chain: FetchChain,
  ): Promise<ActiveRequest> {
    const { limits, onError } = this.#options;
    const count = inFlight.count - this.#connections.countOf(program.id);
    if (count > limits.REQUESTS_IN_FLIGHT) {
      const seen = `This would be request ${count} in flight`;
      throw new ClocheError('RATE_LIMITED', overLimit(seen, limits, 'REQUESTS_IN_FLIGHT'));
    }
    const loaded = await this.#loader.get(program);
    const cost = instanceCost(loaded.code.memoryBytes);
    let release = await this.#admission.take(program.id, cost, request.signal);
    const admit = (kind: ConnectionKind): Slot => {
      const slot = this.#admit(kind, program.id, request, loaded.code.memoryBytes);
      // From here on, the slot pays for the instance.
      release();
      release = ignore;
      return slot;
    };
    try {
      request.signal.throwIfAborted();
      if (inFlight.ended) throw inFlight.ended;
      const assignment = this.pool.assign();
      const key = keyOf(program);
      assignment.worker.keep(key, loaded);
      const active = new ActiveRequest(
        request,
        this.#createScope(program, chain, admit),
        assignment,
        onError,
      );
      // If the snapshot was evicted while this request waited, nothing else would free this copy.
      if (!this.#loader.has(key)) assignment.worker.forget(key);
      inFlight.active.add(active.task, active);
      void active.ended.promise.then((firstUses) => {
        release();
        if (firstUses) this.#loader.warm(key, loaded, firstUses).catch(onError);
      });
      return active;
    } catch (error) {
      release();
      throw error;
    }
  }

  #admit(
    kind: ConnectionKind,
    programId: string,
    request: GuestRequest,
    memoryBytes: number,
  ): Slot {
    // All that come from programs on this server have one address, so their callers are told apart.
    const client = request.caller?.programId ?? addressGroup(request.clientAddress);
    const expected = this.#options.reset === 'dirty-pages' ? USUAL_PRIVATE_BYTES : memoryBytes;
    const bytes = heldCost(memoryBytes, expected);
    const slot = this.#connections.admit({ kind, programId, client, bytes });
    return { ...slot, resize: (privateBytes) => slot.resize(heldCost(memoryBytes, privateBytes)) };
  }

  #createScope(program: Program, chain: FetchChain, admit: RequestScope['admit']): RequestScope {
    const { limits, rateLimiter } = this.#options;
    return {
      program,
      limits,
      bodies: new BodyTable(),
      network: this.#network,
      rateLimiter,
      chain,
      admit,
      quota: new OutboundQuota(program.id, limits, rateLimiter),
      reserveMemory: (bytes) => this.#admission.tryTake(program.id, bytes),
    };
  }
}
