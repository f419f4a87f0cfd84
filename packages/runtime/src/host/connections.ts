import { ClocheError, type LimitName, type Limits, overLimit } from '@cloche/protocol';
import type { Admission } from '../sandbox/admission.ts';

/** Of the memory for instances. New connections stop early, which leaves open ones room to grow. */
const SHARES = { opening: 0.5, growing: 0.75 };
/** One deployment may hold this many times what is left of a share. */
const SHARE_OF_FREE = 3;

/** A WebSocket, or a streamed response whose program listens for events. */
export type ConnectionKind = 'socket' | 'stream';

export interface Applicant {
  kind: ConnectionKind;
  programId: string;
  client: string;
  /** What its instance is expected to keep in memory. */
  bytes: number;
}

/** A connection's place. Its instance may outlast it, to finish what the close has started. */
export interface Slot {
  /** Follows what the instance really uses. Throws if there is no room for that. */
  resize(bytes: number): void;
  disconnect(): void;
  freeMemory(): void;
}

function add(totals: Map<string, number>, key: string, amount: number): void {
  const total = (totals.get(key) ?? 0) + amount;
  if (total > 0) totals.set(key, total);
  else totals.delete(key);
}

function noMemory(what: string): ClocheError {
  return new ClocheError(
    'OVERLOADED',
    `The server has no memory to spare for ${what} (CLOCHE_INSTANCE_MEMORY_MB)`,
  );
}

/** Counts this node's long-lived connections, and keeps them from the memory that requests need. */
export class Connections {
  readonly open: Record<ConnectionKind, number> = { socket: 0, stream: 0 };
  /** Once set, it is the answer to every new one. */
  refusal: ClocheError | undefined;
  #limits: Limits;
  #admission: Admission;
  #ofProgram = new Map<string, number>();
  #ofClient = new Map<string, number>();
  #bytesOfProgram = new Map<string, number>();
  #bytes = 0;

  constructor(limits: Limits, admission: Admission) {
    this.#limits = limits;
    this.#admission = admission;
  }

  countOf(programId: string): number {
    return this.#ofProgram.get(programId) ?? 0;
  }

  /** Throws the refusal, if there is one. */
  admit({ kind, programId, client, bytes }: Applicant): Slot {
    if (this.refusal) throw this.refusal;
    this.#checkCount(this.countOf(programId), 'to this deployment', 'SOCKETS_PER_DEPLOYMENT');
    this.#checkCount(this.#ofClient.get(client) ?? 0, 'from your address', 'SOCKETS_PER_CLIENT');
    if (!this.#fits(programId, bytes, SHARES.opening) || this.#admission.othersWait(programId))
      throw noMemory('another open connection');

    const count = (change: number): void => {
      this.open[kind] += change;
      add(this.#ofProgram, programId, change);
      add(this.#ofClient, client, change);
    };
    let charged = 0;
    const charge = (total: number): void => {
      const change = total - charged;
      charged = total;
      this.#bytes += change;
      add(this.#bytesOfProgram, programId, change);
      // An account apart, or a deployment's connections would use up the share of its requests.
      this.#admission.adjust(`connections of ${programId}`, change);
    };
    count(1);
    charge(bytes);
    return {
      resize: (total) => {
        if (total > charged && !this.#fits(programId, total - charged, SHARES.growing))
          throw noMemory('this connection to grow');
        charge(total);
      },
      disconnect: () => count(-1),
      freeMemory: () => charge(0),
    };
  }

  #checkCount(open: number, whose: string, name: LimitName): void {
    if (open < this.#limits[name]) return;
    const seen = `This would be open connection ${open + 1} ${whose}`;
    throw new ClocheError('RATE_LIMITED', overLimit(seen, this.#limits, name));
  }

  #fits(programId: string, more: number, share: number): boolean {
    const left = this.#admission.totalBytes * share - this.#bytes - more;
    return (this.#bytesOfProgram.get(programId) ?? 0) + more <= left * SHARE_OF_FREE;
  }
}
