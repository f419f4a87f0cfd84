import type { Cleaner } from '@cloche/common/text';
import type { HeaderList, Span } from '@cloche/protocol';

export interface Propagator {
  /** The headers of a fetch, with those that continue the trace. */
  propagate(headers: HeaderList): HeaderList;
}

export interface TracedFetch {
  method: string;
  url: string;
  /** Masks the program's secrets. Whatever is exported of the URL goes through it. */
  clean: Cleaner;
}

export interface TracedCall extends Propagator {
  /** `errorType` is one of few words, unlike the span's `error`. */
  end(span: Span, errorType?: string): void;
}

/** Hears of a request's calls, to pass them on as spans. */
export interface Tracer extends Propagator {
  begin(span: Span, fetch?: TracedFetch): TracedCall;
}
