import { type Cleaner, clip, messageOf, roundMs } from '@cloche/common/text';
import type { Span } from '@cloche/protocol';
import type { Propagator, Tracer } from '../net/tracer.ts';

/** Keeps a request's event small when it makes thousands of KV calls. */
const MAX_SPANS = 100;
const MAX_LABEL_BYTES = 200;
/** Enough to see the whole of a secret that begins within a label. */
const MAX_CLEANED_CHARS = 4096;

/** The calls of one request, for its waterfall. */
export class Trace {
  #spans: Span[] = [];
  #open = new Map<Span, ReturnType<Tracer['begin']> | undefined>();
  #started = performance.now();
  #clean: Cleaner;
  #tracer: Tracer | undefined;

  constructor(clean: Cleaner, tracer?: Tracer) {
    this.#clean = clean;
    this.#tracer = tracer;
  }

  /** `describe` adds what the result shows. */
  async record<Result>(
    kind: Span['kind'],
    name: string,
    work: (propagator?: Propagator) => Promise<Result>,
    describe?: (result: Result) => Partial<Span> | undefined,
  ): Promise<Result> {
    if (this.#spans.length >= MAX_SPANS) return work(this.#tracer);
    const span: Span = { kind, name: this.#label(name), startMs: this.#now(), durationMs: 0 };
    const exported = this.#tracer?.begin(span);
    this.#spans.push(span);
    this.#open.set(span, exported);
    try {
      const result = await work(exported);
      this.#close(span, describe?.(result));
      return result;
    } catch (error) {
      this.#close(span, { error: this.#label(messageOf(error)) });
      throw error;
    }
  }

  finish(): Span[] {
    for (const span of this.#open.keys()) this.#close(span, { error: 'Not finished' });
    return this.#spans;
  }

  #close(span: Span, outcome?: Partial<Span>): void {
    const exported = this.#open.get(span);
    if (!this.#open.delete(span)) return;
    Object.assign(span, outcome, { durationMs: roundMs(this.#now() - span.startMs) });
    exported?.end(span);
  }

  #now(): number {
    return roundMs(performance.now() - this.#started);
  }

  #label(text: string): string {
    return clip(this.#clean(text.slice(0, MAX_CLEANED_CHARS)), MAX_LABEL_BYTES);
  }
}
