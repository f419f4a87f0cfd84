// Runs a rewriter between two streams. It reads on only while its reader wants more.
import { type Bytes, viewBytes } from '@cloche/runtime/abi/bytes';
import type { Charset } from './charset.ts';
import { type StreamedContent, escapeText } from './content.ts';
import { Rewriter } from './rewriter.ts';
import type { Rules } from './rules.ts';

/** A larger chunk is rewritten in parts, which bounds the memory that it takes. */
const SLICE_BYTES = 64 * 1024;

type Reader = ReadableStreamDefaultReader<unknown>;

const ignore = (): void => {};

async function readBytes(reader: Reader): Promise<Bytes | undefined> {
  const { done, value } = await reader.read();
  if (done) return undefined;
  const bytes = typeof value === 'string' ? new TextEncoder().encode(value) : viewBytes(value);
  if (!bytes) throw new TypeError(`A stream of HTML must give bytes, not ${typeof value}`);
  return bytes;
}

class Pump {
  #source: Reader;
  #charset: Charset;
  #controller!: ReadableStreamDefaultController<Bytes>;
  /** Streams that handlers have inserted, and that are not through yet. */
  #inserted = new Set<Reader>();
  #demand = Promise.withResolvers<void>();
  #stopped: { reason: unknown } | undefined;

  constructor(source: Reader, charset: Charset) {
    this.#source = source;
    this.#charset = charset;
  }

  open(rules: () => Rules): ReadableStream<Bytes> {
    return new ReadableStream(
      {
        start: (controller) => {
          this.#controller = controller;
          this.#run(rules).catch((error: unknown) => {
            controller.error(error);
            this.#stop(error);
          });
        },
        pull: () => this.#demand.resolve(),
        cancel: (reason) => this.#stop(reason),
      },
      { highWaterMark: 0 },
    );
  }

  async #run(rules: () => Rules): Promise<void> {
    let chunk = await readBytes(this.#source);
    const rewriter = new Rewriter(rules(), this.#charset);
    for (; chunk; chunk = await readBytes(this.#source)) {
      for (let at = 0; at < chunk.length; at += SLICE_BYTES)
        await this.#write(rewriter, chunk.subarray(at, at + SLICE_BYTES));
    }
    await this.#write(rewriter, undefined);
    this.#controller.close();
  }

  async #write(rewriter: Rewriter, chunk: Bytes | undefined): Promise<void> {
    this.#throwIfStopped();
    for (const pause of rewriter.write(chunk)) {
      let settled = false;
      const mark = (): boolean => (settled = true);
      const handled = Promise.resolve(pause);
      if (pause) handled.then(mark, mark);
      await Promise.resolve();
      // While a handler really waits, the reader gets all that came before its token.
      if (!settled) {
        rewriter.settle();
        await this.#flush(rewriter);
      }
      await handled;
      this.#throwIfStopped();
    }
    await this.#flush(rewriter);
  }

  async #flush(rewriter: Rewriter): Promise<void> {
    const pieces = rewriter.output.take();
    for (const piece of pieces) if ('reader' in piece) this.#inserted.add(piece.reader);
    for (const piece of pieces) await ('reader' in piece ? this.#insert(piece) : this.#send(piece));
  }

  async #insert({ reader, html }: StreamedContent): Promise<void> {
    const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    for (let more = true; more;) {
      const bytes = await readBytes(reader);
      more = bytes !== undefined;
      let text: string;
      try {
        text = decoder.decode(bytes, { stream: more });
      } catch {
        throw new TypeError('Parser error: Invalid UTF-8 in a stream that a handler has inserted');
      }
      if (text) await this.#send(this.#charset.encode(html ? text : escapeText(text)));
    }
    this.#inserted.delete(reader);
  }

  async #send(bytes: Bytes): Promise<void> {
    this.#throwIfStopped();
    this.#demand = Promise.withResolvers();
    this.#controller.enqueue(bytes);
    await this.#demand.promise;
    this.#throwIfStopped();
  }

  #stop(reason: unknown): void {
    this.#stopped ??= { reason };
    for (const reader of [this.#source, ...this.#inserted]) reader.cancel(reason).catch(ignore);
    this.#demand.resolve();
  }

  #throwIfStopped(): void {
    if (this.#stopped) throw this.#stopped.reason;
  }
}

/** `rules` is asked once, when the first chunk has come. */
export function rewriteStream(
  source: ReadableStream<unknown>,
  charset: Charset,
  rules: () => Rules,
): ReadableStream<Bytes> {
  return new Pump(source.getReader(), charset).open(rules);
}
