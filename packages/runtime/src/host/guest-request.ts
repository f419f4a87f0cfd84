// What the runtime is given for a request, what it adds, and what it reports.
import type { HttpRequest } from '@cloche/common/http';
import type { ErrorCode, Span } from '@cloche/protocol';
import type { ScheduledRun } from '../abi/messages.ts';
import type { MainScope } from '../capabilities/capability.ts';
import type { FetchChain } from '../net/fetch-chain.ts';
import type { Tracer } from '../net/tracer.ts';
import type { ConnectionKind, Slot } from './connections.ts';
import type { Program } from './program.ts';
import type { Upgrade } from './upgrade.ts';

export interface GuestRequest extends HttpRequest {
  id: string;
  clientAddress: string;
  tracer?: Tracer;
  /** For one that a guest on this server has made. */
  caller?: FetchChain;
  /** Makes it a run of a schedule, which the fetch handler does not see. */
  scheduled?: ScheduledRun;
  upgrade?: Upgrade;
  /** Called if its streamed response is held, and so may be silent for longer than `WALL_MS`. */
  onHold?: () => void;
}

/** What the runtime gives a request. Its capabilities get more. */
export interface RequestScope extends Omit<
  MainScope<Program>,
  'lifetime' | 'clean' | 'log' | 'upgrade'
> {
  /** Takes a place among the long-lived connections, or throws the refusal. */
  admit: (kind: ConnectionKind) => Slot;
}

export interface Usage {
  cpuMs: number;
  spans: Span[];
  /** Also one that came after the response had begun. */
  fault?: ErrorCode;
}
