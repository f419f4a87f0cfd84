import type { Span } from '@cloche/protocol';
import { type Cleaner, clip, messageOf, roundMs } from '../text.ts';

/** Keeps a request's event small when it makes thousands of KV calls. */
const MAX_SPANS = 100;
const MAX_LABEL_BYTES = 200;
/** Enough to see the whole of a secret that begins within a label. */
const MAX_CLEANED_CHARS = 4096;

/** The calls of one request, for its waterfall. */
export class Trace {
  #spans: (Span & { open: boolean })[] = [];
  #started = performance.now();
  #clean: Cleaner;

  constructor(clean: Cleaner) {
    this.#clean = clean;
  }

  async record<Result>(
    kind: Span['kind'],
    name: string,
    work: () => Promise<Result>,
    statusOf?: (result: Result) => number,
  ): Promise<Result> {
    if (this.#spans.length >= MAX_SPANS) return work();
    const startMs = this.#now();
    const span: Span & { open: boolean } = {
      kind,
      name: this.#label(name),
      startMs,
      durationMs: 0,
      open: true,
    };
    this.#spans.push(span);
    try {
      const result = await work();
      span.status = statusOf?.(result);
      return result;
    } catch (error) {
      span.error = this.#label(messageOf(error));
      throw error;
    } finally {
      Object.assign(span, { open: false, durationMs: roundMs(this.#now() - startMs) });
    }
  }

  finish(): Span[] {
    return this.#spans.map(({ open, ...span }) =>
      open
        ? { ...span, durationMs: roundMs(this.#now() - span.startMs), error: 'Not finished' }
        : span,
    );
  }

  #now(): number {
    return roundMs(performance.now() - this.#started);
  }

  #label(text: string): string {
    return clip(this.#clean(text.slice(0, MAX_CLEANED_CHARS)), MAX_LABEL_BYTES);
  }
}
