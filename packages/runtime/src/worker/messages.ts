// What the main thread and a worker say to each other. Each message on the port is a list of these.
import type { ErrorCode, Limits, NewEvent } from '@cloche/protocol';
import type { Call, Notice, Outcome, RequestEvent } from '../abi/messages.ts';
import type { SharedEngine } from '../guests/javascript/engine.ts';
import type { Snapshot } from '../sandbox/reset/snapshot.ts';

export interface WorkerSetup {
  engine: SharedEngine;
  limits: Limits;
  /** How far its instances together may grow beyond what their admission paid for. */
  growthBytes: number;
  /** Shared with the main thread, indexed by `PULSE`. */
  pulse: Int32Array;
}

export const PULSE = { beats: 0, runningNow: 1, idleInstances: 2 } as const;

/** What an instance may grow by without asking. Admission counts it in. */
export const HEADROOM_BYTES = 4 * 1024 * 1024;

export interface ProgramInfo {
  id: string;
  env: Record<string, string>;
  sourceMap: string;
}

/** It has a snapshot or a module. */
export interface LoadedProgram extends ProgramInfo {
  snapshot?: Snapshot;
  module?: WebAssembly.Module;
  /** What a request starts with. */
  memoryBytes: number;
  /** What keeping it costs. */
  keptBytes: number;
}

export interface Fault {
  code: ErrorCode;
  message: string;
  stack: string;
}

export type ToWorker =
  | { type: 'keep'; program: LoadedProgram }
  | { type: 'forget'; programId: string }
  | { type: 'load'; run: number; program: ProgramInfo; code: string; payer: string }
  | { type: 'request'; run: number; programId: string; event: RequestEvent }
  | { type: 'reply'; run: number; id: number; outcome: Outcome; data?: Uint8Array }
  | { type: 'hangup'; run: number }
  | { type: 'stop'; run: number };

/** The guest's messages that need the main thread. */
export type HostCall = Exclude<Call, { op: 'subtle' | 'zlib' }>;
export type Forwarded =
  HostCall | Extract<Notice, { op: 'respond' | 'cancel' | 'close' | 'release' }>;

export interface RunEnd {
  cpuMs: number;
  fault?: Fault;
  snapshot?: Snapshot;
}

export type FromWorker =
  | { type: 'guest'; run: number; message: Forwarded; data: Uint8Array }
  | { type: 'event'; run: number; event: NewEvent }
  | ({ type: 'ended'; run: number } & RunEnd);
