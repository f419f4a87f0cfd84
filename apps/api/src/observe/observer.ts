import type { ErrorCode, HeaderList } from '@cloche/protocol';
import type { Tracer } from '@cloche/runtime';
import type { Logger } from 'pino';
import type { Metrics } from './metrics.ts';
import type { Tracing } from './tracing.ts';

export interface Arrival {
  /** Which kind of host it came to. */
  host: 'editor' | 'deployment';
  requestId: string;
  method: string;
  scheme: string;
  headers: HeaderList;
  client: string;
}

export interface Departure {
  status: number;
  /** Without its query, and with secrets masked. */
  path: string;
  durationMs: number;
  /** The API's pattern that matched. */
  route?: string;
  deployment?: string;
  fault?: ErrorCode;
  cpuMs?: number;
}

export interface Observation {
  tracer?: Tracer;
  end(departure: Departure): void;
}

/** Tells the operator of each request: in the server's log, in its metrics, and as a trace. */
export class Observer {
  readonly metrics: Metrics | undefined;
  #logger: Logger | undefined;
  #auditLogger: Logger | undefined;
  #tracing: Tracing | undefined;

  constructor(outlets: { logger?: Logger; metrics?: Metrics; tracing?: Tracing }) {
    this.#logger = outlets.logger;
    if (outlets.logger?.level !== 'silent')
      this.#auditLogger = outlets.logger?.child({}, { level: 'info' });
    this.metrics = outlets.metrics;
    this.#tracing = outlets.tracing;
  }

  begin(arrival: Arrival): Observation {
    const { host, requestId, method, client } = arrival;
    const trace = this.#tracing?.begin(arrival);
    return {
      tracer: trace?.tracer,
      end: (departure) => {
        trace?.end(departure);
        this.metrics?.countRequest(host, departure);
        const traceId = trace?.traceId;
        this.#logger?.info({ requestId, traceId, host, client, method, ...departure }, 'request');
      },
    };
  }

  /** Logs what the operator did, at every level but `silent`. */
  audit(entry: object): void {
    this.#auditLogger?.info(entry, 'admin');
    this.#auditLogger?.flush();
  }

  async close(): Promise<void> {
    await this.#tracing?.close();
  }
}
