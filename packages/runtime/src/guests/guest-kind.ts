// A kind of guest is one way of running a program, such as the JavaScript engine.
import type { TurnEvent } from '../abi/messages.ts';
import type { InstanceHost } from '../sandbox/instance-host.ts';
import type { InstancePool } from '../sandbox/instance-pool.ts';
import type { ResetPath } from '../sandbox/reset/reset-path.ts';
import type { Snapshot } from '../sandbox/reset/snapshot.ts';

/** An artifact as a database keeps it. */
export interface StoredArtifact {
  /** A contract with the host that loads it. Once released, a format is read for ever. */
  format: string;
  code: Uint8Array;
  sourceMap: string | null;
}

/** A program that is ready for requests. It is sent to each worker that runs it. */
export interface Code {
  kind: string;
  /** What an instance starts with. */
  memoryBytes: number;
  /** What keeping it costs. */
  keptBytes: number;
}

/** One instance in fresh state, working for one task. */
export interface Guest {
  /** Delivers an event, and resolves when the guest can do no more without another. */
  turn(event: TurnEvent, data: Uint8Array): Promise<void>;
  /** An event that the last turn has made due. */
  followUp?(): TurnEvent | undefined;
  /** For a kind that runs top-level code. */
  capture?(): Snapshot;
  /** After a request: what the program's requests keep doing for the first time, if that should stop. */
  firstUses?(): number[] | undefined;
  /** Does that work, in place of any turn. */
  warm?(firstUses: number[]): Promise<void>;
  /** For a task that is held, between turns: how much memory the instance has to itself. */
  measure?(): number;
  /** Gives up the instance. `clean` says that its last turn returned. */
  close(clean: boolean): void;
}

/** A kind's side of one worker. */
export interface Runner<Loaded extends Code> {
  open(host: InstanceHost, code: Loaded, env: Record<string, string>): Guest | Promise<Guest>;
  /** No request for it will come again. */
  forget(code: Loaded): void;
}

/** Sends `source` to an instance of `code` as a `load` event, and captures the state that it leaves. */
export type RunTopLevel<Loaded> = (code: Loaded, source: string) => Promise<Snapshot>;

export interface GuestKind<Artifact, Loaded extends Code, Shared> {
  /** How to read each format that it has ever stored. */
  formats: Record<string, (stored: StoredArtifact) => Artifact>;
  toStored(artifact: Artifact): StoredArtifact;
  /** On the main thread, at start: what all workers share. */
  share(reset: ResetPath): Promise<Shared>;
  /** On the main thread: at deploy, and again after a restart or an eviction. */
  load(artifact: Artifact, runTopLevel: RunTopLevel<Loaded>): Promise<Loaded>;
  /** On the main thread. `runWarming` gives the state that `Guest.warm` leaves, unless that fails. */
  warm?(
    code: Loaded,
    firstUses: number[],
    runWarming: () => Promise<Snapshot | undefined>,
  ): Promise<Loaded>;
  /** On each worker, at its start. */
  createRunner(shared: Shared, pool: InstancePool): Promise<Runner<Loaded>>;
}
