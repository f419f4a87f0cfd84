import type { Limits } from '@cloche/protocol';

/** The task that an instance is working for, as the instance sees it. A method that throws ends the turn. */
export interface InstanceHost {
  readonly limits: Limits;
  /** A notice or a call. */
  send(json: string, data: Uint8Array): void;
  /** A question, and its answer. */
  ask(json: string, data: Uint8Array): [string, Uint8Array];
  /** Suspends the guest in mid-turn until a call has its reply. */
  wait(id: number): Promise<[string, Uint8Array]>;
  /** What the instance writes to standard error, which explains a trap. */
  print(text: string): void;
  /** Whether its time slice is over. */
  checkTime(): boolean;
  pause(): Promise<void>;
  allowMemory(totalBytes: number): void;
}
