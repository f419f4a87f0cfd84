import { CHUNK_BYTES } from '../../../abi/bounds.ts';
import { NO_BYTES } from '../../../abi/bytes.ts';
import type { Reply } from '../../module/host-channel.ts';
import { AsyncItem, type Routine } from './async-item.ts';
import type { Context } from './context.ts';
import { Fields } from './fields.ts';
import { fail } from './status.ts';

/** For the objects behind a part, however short. */
const PART_BYTES = 256;
/** Writes shorter than this are joined, so that many of them cost little more than their bytes. */
const SMALL_BYTES = 1024;

/** What asking for more of a body gives. Bytes are never empty. */
type Polled = Uint8Array | 'waiting' | 'end' | 'failed';

/** Bytes that arrive within this thread, such as those of an item on its way into the cache. */
export interface Feed {
  poll(): Polled;
  close(): void;
}

interface HostStream {
  /** Its number in the host, unless it is a feed. */
  id: number;
  feed?: Feed;
  /** How many bytes are still to come, if that is known. */
  left?: number;
  state: 'unread' | 'reading' | 'idle' | 'failed';
  /** It waits here, since the part may move to another body while it is read. */
  reply?: Reply;
}

/** Bytes, or a stream that the host holds. Whatever is read from a stream goes in front of it. */
interface Part {
  bytes: Uint8Array;
  /** What is counted against the memory limit. */
  held: number;
  stream?: HostStream;
  next?: Part;
}

/** A queue of bytes. While it is streaming, the program writes to it and a routine reads. */
export class Body extends AsyncItem {
  readonly trailers: Fields;
  /** More may be written, so an empty queue is not the end. */
  isStreaming = false;
  /** Its writer gave up, or nobody reads it any more. */
  isBroken = false;
  #context: Context;
  #first: Part | undefined;
  #last: Part | undefined;
  #bufferedBytes = 0;

  /** It keeps `bytes`, and never changes them. */
  constructor(context: Context, bytes: Uint8Array = NO_BYTES) {
    super();
    this.#context = context;
    this.trailers = new Fields(context.memory);
    if (bytes.length > 0) this.#push(this.#toPart(bytes));
  }

  static fromHost(context: Context, id: number, length: number | undefined): Body {
    const body = new Body(context);
    body.#push({ ...body.#toPart(NO_BYTES), stream: { id, left: length, state: 'unread' } });
    return body;
  }

  static fromFeed(context: Context, feed: Feed, length: number | undefined): Body {
    const body = new Body(context);
    body.#push({ ...body.#toPart(NO_BYTES), stream: { id: 0, feed, left: length, state: 'idle' } });
    return body;
  }

  /** What is left to read, if that is known. */
  get length(): number | undefined {
    let length = this.isStreaming ? NaN : 0;
    for (let part = this.#first; part; part = part.next)
      length += part.bytes.length + (part.stream ? (part.stream.left ?? NaN) : 0);
    return Number.isNaN(length) ? undefined : length;
  }

  /** Whether all that is left of it is here. */
  get isWhole(): boolean {
    for (let part = this.#first; part; part = part.next) if (part.stream) return false;
    return !this.isStreaming && !this.isBroken;
  }

  /** Copies the bytes. */
  write(bytes: Uint8Array, end: 'back' | 'front' = 'back'): void {
    if (bytes.length === 0) return;
    const last = this.#last;
    if (end === 'back' && last && !last.stream && last.held + bytes.length < SMALL_BYTES) {
      const joined = new Uint8Array(last.bytes.length + bytes.length);
      joined.set(last.bytes);
      joined.set(bytes, last.bytes.length);
      return this.#refill(last, joined);
    }
    // Counted before it is copied, since it may be as large as the memory.
    const part = this.#toPart(bytes);
    part.bytes = new Uint8Array(bytes);
    if (end === 'back') return this.#push(part);
    part.next = this.#first;
    this.#first = part;
    this.#last ??= part;
  }

  /** Moves all of `source` to the end. */
  append(source: Body): void {
    if (source.#first) this.#push(source.#first, source.#last);
    this.#bufferedBytes += source.#bufferedBytes;
    source.#first = source.#last = undefined;
    source.#bufferedBytes = 0;
    for (const [name, value] of source.trailers.list) this.trailers.append(name, value);
    source.trailers.discard();
  }

  /** For a streaming body, whether it has room. For any other, whether a read would not block. */
  isReady(): boolean {
    return this.isStreaming ? this.isBroken || this.#bufferedBytes < CHUNK_BYTES : this.#canRead();
  }

  /** Waits until there are bytes, and returns false at the end instead. */
  *fill(): Routine<boolean> {
    while (!this.#canRead()) yield () => this.#canRead();
    const first = this.#first;
    if (first && first.bytes.length > 0) return true;
    if (first) fail('httpincomplete');
    return this.isBroken ? fail('error') : false;
  }

  /** Moves bytes that are here already, and returns how many. */
  readInto(target: Uint8Array): number {
    let count = 0;
    for (let part = this.#first; part && count < target.length; part = this.#first) {
      const taken = part.bytes.subarray(0, target.length - count);
      target.set(taken, count);
      count += taken.length;
      this.#bufferedBytes -= taken.length;
      part.bytes = part.bytes.subarray(taken.length);
      if (part.bytes.length > 0 || part.stream) break;
      this.#shift(part);
    }
    return count;
  }

  /** The same, into an array of their own. */
  take(maxBytes: number): Uint8Array {
    const bytes = new Uint8Array(Math.min(maxBytes, this.#bufferedBytes));
    const count = this.readInto(bytes);
    return count < bytes.length ? bytes.slice(0, count) : bytes;
  }

  /** Reads without waiting. */
  poll(): Polled {
    if (!this.#canRead()) return 'waiting';
    if (this.#first?.bytes.length) return this.take(CHUNK_BYTES);
    return this.#first || this.isBroken ? 'failed' : 'end';
  }

  /** Reads to the end and discards the body. Undefined if it has more than `maxBytes`. */
  *readAll(maxBytes: number): Routine<Uint8Array | undefined> {
    const whole = new Body(this.#context);
    try {
      while (yield* this.fill()) {
        whole.write(this.take(CHUNK_BYTES));
        if (whole.#bufferedBytes > maxBytes) return undefined;
      }
      return whole.take(Infinity);
    } finally {
      whole.discard();
      this.discard();
    }
  }

  /** If it is nothing but a host stream that has not been read, gives that away. */
  takeHostStream(): number | undefined {
    const part = this.#first;
    if (this.isStreaming || part?.stream?.state !== 'unread' || part.next) return undefined;
    this.#shift(part);
    return part.stream.id;
  }

  discard(): void {
    this.isBroken = true;
    this.#bufferedBytes = 0;
    this.trailers.discard();
    for (let part = this.#first; part; part = this.#first) {
      this.#shift(part);
      if (!part.stream) continue;
      part.stream.state = 'failed';
      this.#context.memory.hold(-(part.stream.reply?.data.length ?? 0));
      if (part.stream.feed) part.stream.feed.close();
      else this.#context.channel.notify('cancel', { stream: part.stream.id });
    }
  }

  #canRead(): boolean {
    for (let part = this.#first; part; part = this.#first) {
      const { stream } = part;
      if (part.bytes.length > 0 || stream?.state === 'failed') return true;
      if (!stream) this.#shift(part);
      else if (stream.reply) this.#receive(part, stream, stream.reply);
      else if (!stream.feed) return this.#ask(stream);
      else if (!this.#pull(part, stream, stream.feed)) return false;
    }
    return !this.isStreaming || this.isBroken;
  }

  #pull(part: Part, stream: HostStream, feed: Feed): boolean {
    const next = feed.poll();
    if (next === 'waiting') return false;
    if (next === 'failed') stream.state = 'failed';
    else if (next === 'end') {
      part.stream = undefined;
      feed.close();
    } else {
      if (stream.left !== undefined) stream.left -= next.length;
      this.#refill(part, next);
    }
    return true;
  }

  #ask(stream: HostStream): false {
    if (stream.state === 'reading') return false;
    stream.state = 'reading';
    const { channel, memory } = this.#context;
    channel.call('read', { stream: stream.id }, NO_BYTES, (reply) => {
      if (stream.state === 'failed') return;
      memory.hold(reply.data.length);
      stream.reply = reply;
    });
    return false;
  }

  #receive(part: Part, stream: HostStream, reply: Reply): void {
    this.#context.memory.hold(-reply.data.length);
    stream.reply = undefined;
    stream.state = 'error' in reply ? 'failed' : 'idle';
    if ('error' in reply) return this.#context.warnOnce(reply.error.message);
    if (!reply.value) part.stream = undefined;
    if (stream.left !== undefined) stream.left -= reply.data.length;
    this.#refill(part, reply.data);
  }

  #refill(part: Part, bytes: Uint8Array): void {
    this.#context.memory.hold(bytes.length + PART_BYTES - part.held);
    this.#bufferedBytes += bytes.length - part.bytes.length;
    part.held = bytes.length + PART_BYTES;
    part.bytes = bytes;
  }

  #toPart(bytes: Uint8Array): Part {
    const part = { bytes: NO_BYTES, held: 0 };
    this.#refill(part, bytes);
    return part;
  }

  #push(first: Part, last = first): void {
    if (this.#last) this.#last.next = first;
    else this.#first = first;
    this.#last = last;
  }

  #shift(part: Part): void {
    this.#context.memory.hold(-part.held);
    this.#first = part.next;
    if (!this.#first) this.#last = undefined;
  }
}
