import { CHUNK_BYTES, SOCKET_BATCH_MESSAGES } from '@cloche/runtime/abi/bounds';
import type { Bytes } from '../../engine-api.ts';
import type { Message, Peer } from './peer.ts';

interface Queued {
  data: Bytes | Blob;
  bytes: number;
  text: boolean;
}

/** What a socket has yet to send. It waits in the program's memory, where the memory limit applies. */
export class Outbox {
  bufferedBytes = 0;
  #queue: Queued[] = [];
  #peer: Peer | undefined;
  #close: [code: number, reason: string] | undefined;
  #flushing = false;
  #stopped = false;

  attach(peer: Peer): void {
    this.#peer = peer;
    this.#start();
  }

  add(data: Bytes | Blob, text: boolean): void {
    const bytes = data instanceof Uint8Array ? data.length : data.size;
    // By the standard, it also counts what is sent too late.
    this.bufferedBytes += bytes;
    if (this.#stopped || this.#close) return;
    this.#queue.push({ data, bytes, text });
    this.#start();
  }

  /** After what is queued. */
  close(code: number, reason: string): void {
    this.#close ??= [code, reason];
    this.#start();
  }

  stop(): void {
    this.#stopped = true;
    this.#queue = [];
  }

  #start(): void {
    const peer = this.#peer;
    if (!peer || this.#stopped) return;
    const next = this.#queue[0]?.bytes ?? 0;
    if (next > peer.limits.messageBytes && !this.#flushing) this.#overflow(peer, 'message', next);
    else if (!this.#close && this.bufferedBytes > peer.limits.bufferBytes)
      this.#overflow(peer, 'buffer', this.bufferedBytes);
    else if (!this.#flushing) void this.#flush(peer);
  }

  #overflow(peer: Peer, of: 'message' | 'buffer', bytes: number): void {
    this.stop();
    peer.overflow(of, bytes);
  }

  async #flush(peer: Peer): Promise<void> {
    const { messageBytes } = peer.limits;
    this.#flushing = true;
    try {
      for (let first = this.#queue[0]; first; first = this.#queue[0]) {
        if (first.bytes > messageBytes) return this.#overflow(peer, 'message', first.bytes);
        if (!(first.data instanceof Uint8Array)) first.data = await first.data.bytes();
        const batch = this.#takeBatch(Math.min(CHUNK_BYTES, messageBytes));
        await peer.send(batch);
        for (const { data } of batch) this.bufferedBytes -= data.length;
      }
    } catch (error) {
      this.#close = [1011, 'A message could not be sent'];
      reportError(error);
    }
    this.#flushing = false;
    if (!this.#close || this.#stopped) return;
    this.stop();
    peer.close(...this.#close);
  }

  /** At least one message, and then as many as fit. */
  #takeBatch(maxBytes: number): Message[] {
    let [count, total] = [0, 0];
    for (const { data, bytes } of this.#queue) {
      total += bytes;
      const fits = total <= maxBytes && count < SOCKET_BATCH_MESSAGES && data instanceof Uint8Array;
      if (count > 0 && !fits) break;
      count++;
    }
    return this.#queue.splice(0, count) as Message[];
  }
}
