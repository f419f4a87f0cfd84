import { type Cleaner, clip, messageOf, roundMs } from '@cloche/common/text';
import { ClocheError, type Span } from '@cloche/protocol';
import type { SpanRule } from '../abi/operation.ts';
import type { Propagator, TracedCall, Tracer } from '../net/tracer.ts';

/** Keeps a request's event small when it makes thousands of KV calls. */
const MAX_SPANS = 100;
const MAX_LABEL_BYTES = 200;
/** Enough to see the whole of a secret that begins within a label. */
const MAX_CLEANED_CHARS = 4096;

function typeOf(error: unknown): string {
  if (error instanceof ClocheError) return error.code;
  return error instanceof Error ? error.name : '_OTHER';
}

/** The calls of one request, for its waterfall. */
export class Trace {
  #spans: Span[] = [];
  #open = new Map<Span, TracedCall | undefined>();
  #started = performance.now();
  #clean: Cleaner;
  #tracer: Tracer | undefined;

  constructor(clean: Cleaner, tracer?: Tracer) {
    this.#clean = clean;
    this.#tracer = tracer;
  }

  /** Does a call's work, and keeps a span of it. */
  async record<Args, Reply extends { value: unknown }>(
    rule: SpanRule<Args, Reply['value']>,
    args: Args,
    work: (propagator?: Propagator) => Promise<Reply>,
  ): Promise<Reply> {
    if (this.#spans.length >= MAX_SPANS) return work(this.#tracer);
    const name = this.#label(rule.name(args));
    const span: Span = { kind: rule.kind, name, startMs: this.#now(), durationMs: 0 };
    const exported = this.#tracer?.begin(
      span,
      rule.request && { ...rule.request(args), clean: this.#clean },
    );
    this.#spans.push(span);
    this.#open.set(span, exported);
    try {
      const reply = await work(exported);
      this.#close(span, rule.describe?.(reply.value));
      return reply;
    } catch (error) {
      this.#close(span, { error: this.#label(messageOf(error)) }, typeOf(error));
      throw error;
    }
  }

  finish(): Span[] {
    for (const span of this.#open.keys()) this.#close(span, { error: 'Not finished' }, 'cancelled');
    return this.#spans;
  }

  #close(span: Span, outcome?: Partial<Span>, errorType?: string): void {
    const exported = this.#open.get(span);
    if (!this.#open.delete(span)) return;
    Object.assign(span, outcome, { durationMs: roundMs(this.#now() - span.startMs) });
    exported?.end(span, errorType);
  }

  #now(): number {
    return roundMs(performance.now() - this.#started);
  }

  #label(text: string): string {
    return clip(this.#clean(text.slice(0, MAX_CLEANED_CHARS)), MAX_LABEL_BYTES);
  }
}
