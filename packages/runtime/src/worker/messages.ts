// What the main thread and a worker say to each other. Each message on the port is a list of these.
import type { ErrorCode, Limits, NewEvent } from '@cloche/protocol';
import type { Declared, Draw, Message, Outcome, RequestEvent } from '../abi/messages.ts';
import type { KindName, LoadedCode } from '../guests/table.ts';
import type { Snapshot } from '../sandbox/reset/snapshot.ts';

export interface WorkerSetup {
  /** What each kind of guest shares between threads. */
  kinds: [KindName, unknown][];
  limits: Limits;
  /** How far its instances together may grow beyond what their admission paid for. */
  growthBytes: number;
  /** The memory of its `Pulse`. */
  pulse: SharedArrayBuffer;
}

export interface LoadedProgram {
  id: string;
  env: Record<string, string>;
  formerSecrets?: string[];
  code: LoadedCode;
}

export interface Fault {
  code: ErrorCode;
  message: string;
  stack: string;
}

export type ToWorker =
  | { type: 'keep'; key: string; program: LoadedProgram }
  | { type: 'forget'; key: string }
  | { type: 'top-level'; task: number; program: LoadedProgram; source: string; account: string }
  | { type: 'warm'; task: number; program: LoadedProgram; firstUses: number[] }
  | { type: 'request'; task: number; key: string; event: RequestEvent }
  | { type: 'reply'; task: number; id: number; outcome: Outcome; data?: Uint8Array }
  /** The task will stay, so its memory is to be measured from now on. */
  | { type: 'measure'; task: number }
  /** Its next turn starts with new budgets. */
  | { type: 'renew'; task: number }
  | { type: 'hangup'; task: number }
  | { type: 'stop'; task: number };

export interface TaskEnd {
  cpuMs: number;
  fault?: Fault;
  snapshot?: Snapshot;
  firstUses?: number[];
  draws?: Draw[];
  schedules?: Declared;
}

/** For a capability on the main thread. A call has an `id`, and a notice has none. */
export interface OperationMessage {
  op: string;
  id?: number;
  args: unknown;
}

/** An empty payload is left out, since even that costs the other thread a new buffer. */
export function toPayload(data: Uint8Array): Uint8Array | undefined {
  return data.length > 0 ? data : undefined;
}

export type FromWorker =
  | { type: 'operation'; task: number; message: OperationMessage; data?: Uint8Array }
  | { type: 'lifecycle'; task: number; message: Message<'respond' | 'close'>; data?: Uint8Array }
  | { type: 'event'; task: number; event: NewEvent }
  /** How much memory a held task's instance has to itself. */
  | { type: 'measured'; task: number; privateBytes: number }
  /** A fault of the host's own. */
  | { type: 'error'; task: number; error: unknown }
  | ({ type: 'ended'; task: number } & TaskEnd);
