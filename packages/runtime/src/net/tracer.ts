import type { HeaderList, Span } from '@cloche/protocol';

export interface Propagator {
  /** The headers of a fetch, with those that continue the trace. */
  propagate(headers: HeaderList): HeaderList;
}

/** Hears of a request's calls, to pass them on as spans. */
export interface Tracer extends Propagator {
  begin(span: Span): Propagator & { end(span: Span): void };
}
