// A capability is something that the host does for a guest, such as KV or fetch.
import type { Cleaner } from '@cloche/common/text';
import type { ClocheError, HeaderList, Limits, LogLevel } from '@cloche/protocol';
import type { Static, TSchema } from 'typebox';
import type { WebSocket } from 'ws';
import type { GuestError } from '../abi/messages.ts';
import type { CallOperation, NoticeOperation, Operation } from '../abi/operation.ts';
import type { BodyTable } from '../bodies/body-table.ts';
import type { FetchChain } from '../net/fetch-chain.ts';
import type { Network } from '../net/network.ts';
import type { OutboundQuota } from '../net/outbound-quota.ts';
import type { RateLimiter } from '../net/rate-limiter.ts';
import type { Propagator } from '../net/tracer.ts';
import type { Release } from '../sandbox/admission.ts';

/** Something that a guest waits on for events from outside, such as a socket. */
export interface Listener {
  /** It has to end now, and its open calls to be answered: for a fault, the time limit or a shutdown. */
  onCutOff(reason: ClocheError | 'shutdown'): void;
  /** The response is through, or the visitor's socket or connection has closed. */
  onVisitorGone?(): void;
}

/** How a capability makes a request long-lived. */
export interface Lifetime {
  /** Whether the request is free of `WALL_MS`, and counts as a socket. */
  readonly held: boolean;
  readonly visitorGone: boolean;
  /**
   * A request that has a listener and a streamed response is held until that response ends. One that
   * has accepted a WebSocket is held anyway. Past the limits on sockets, its response is the refusal.
   */
  listen(listener: Listener): Release;
  /**
   * Call it before answering with an event. A held request then gets its CPU time, fetches and log
   * lines anew, as it also does after each `WALL_MS`. The events must be bounded in rate.
   */
  renew(): void;
}

/** What a capability on the main thread gets of its request. */
export interface MainScope<Bindings = unknown> {
  /** `Bindings` is what the capability needs from the deployment, such as its store. */
  program: { id: string } & Bindings;
  limits: Limits;
  bodies: BodyTable;
  network: Network;
  quota: OutboundQuota;
  rateLimiter: RateLimiter;
  chain: FetchChain;
  /** Takes memory from the server's budget, if it has any to spare. */
  reserveMemory: (bytes: number) => Release | undefined;
  lifetime: Lifetime;
  /** Masks the program's secrets. */
  clean: Cleaner;
  /** Adds a line of the host's to the request's log. */
  log: (level: LogLevel, message: string) => void;
  /** Answers with status 101, and gives the paused socket. If it throws, the request has failed. */
  upgrade: (headers: HeaderList) => { socket: WebSocket; path: string };
}

/** What a capability on a worker gets of its task. */
export interface WorkerScope<Code = unknown> {
  /** The program as its kind of guest has loaded it. */
  code: { kind: string } & Code;
  /** Whose turn its work takes in a queue. */
  account: string;
  /** The CPU time that the task has used so far. */
  cpuMs(): number;
  /**
   * Bills work that runs on Node's thread pool. Its CPU time cannot be read there, and the time
   * until its result is seen includes waiting behind other requests. So the bill is that time, but
   * at most `estimateMs`, which should be what a slow processor needs.
   */
  billPoolWork(startedAt: number, estimateMs: number): void;
  /** Takes memory from the server's budget, if it has any to spare. */
  reserveMemory(bytes: number): Release | undefined;
}

export interface Reply<Value = unknown> {
  value: Value;
  data?: Uint8Array | null;
}

/** `propagator` continues the trace of the call's span. */
type Handler<Op extends Operation> = (
  args: Static<Op['args']>,
  payload: Uint8Array,
  propagator?: Propagator,
) => Op extends { result: infer Result extends TSchema }
  ? Op extends { mode: 'call' }
    ? Promise<Reply<Static<Result>>>
    : Reply<Static<Result>>
  : void;

/**
 * One request's use of a capability: a function for each operation. It is made at the request's
 * first use, and disposed of when the guest ends, however it ends.
 */
export type Session<Ops extends Record<string, Operation>> = {
  [Name in keyof Ops]: Handler<Ops[Name]>;
} & Partial<Disposable>;

interface Capability<Ops extends Record<string, Operation>, Scope> {
  operations: Ops;
  /** What the guest sees of an error. Undefined makes it a fault of the server's, which is hidden. */
  toGuestError(error: unknown): GuestError | undefined;
  open(scope: Scope): Session<Ops>;
}

/** Does I/O, or holds limits that deployments share. */
export interface MainCapability<
  Ops extends Record<string, CallOperation | NoticeOperation>,
  Bindings = unknown,
> extends Capability<Ops, MainScope<Bindings>> {
  thread: 'main';
}

/** Only computes. Its calls have no spans. */
export interface WorkerCapability<
  Ops extends Record<string, Operation>,
  Code = unknown,
> extends Capability<Ops, WorkerScope<Code>> {
  thread: 'worker';
}
