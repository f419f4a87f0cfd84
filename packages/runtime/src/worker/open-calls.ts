import type { Call } from '@cloche/guest/abi';
import { CHUNK_BYTES, OPEN_KV_CALLS } from '@cloche/guest/bounds';
import { type Limits, overLimit } from '@cloche/protocol';

const MAX_OPEN_CALLS = 512;
/** Room for every fetch of a request to be sending a chunk. KV values come on top. */
const MAX_OPEN_BYTES = 8 * 1024 * 1024;
/** A URL with its headers, or a response's headers. */
export const MAX_HEAD_CHARS = 64 * 1024;

/** Bounds what one request has waiting on the main thread, outside its own memory. */
export class OpenCalls {
  #limits: Limits;
  #open = new Map<number, { bytes: number; kv: boolean }>();
  #bytes = 0;
  #kv = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get count(): number {
    return this.#open.size;
  }

  /** Returns the reason if the call is refused. */
  open(call: Call, jsonChars: number, dataBytes: number): string | undefined {
    const kv = call.op.startsWith('kv.');
    if (this.#open.has(call.id) || (kv && this.#kv >= OPEN_KV_CALLS)) {
      throw new Error('The program broke the flow control of host calls');
    }
    if (kv && dataBytes > this.#limits.KV_VALUE_BYTES) {
      return overLimit(`The KV value is ${dataBytes} bytes`, this.#limits, 'KV_VALUE_BYTES');
    }
    if (!kv && dataBytes > CHUNK_BYTES)
      return `The message is ${dataBytes} bytes, which is too long`;
    if (!kv && jsonChars > MAX_HEAD_CHARS) {
      return `The URL and headers take ${jsonChars} characters; the limit is ${MAX_HEAD_CHARS}`;
    }
    const bytes = kv ? 0 : jsonChars + dataBytes;
    if (this.#open.size >= MAX_OPEN_CALLS || this.#bytes + bytes > MAX_OPEN_BYTES) {
      return `Too many calls are open at once; the limit is ${MAX_OPEN_CALLS} calls or ${MAX_OPEN_BYTES} bytes`;
    }
    this.#open.set(call.id, { bytes, kv });
    this.#bytes += bytes;
    this.#kv += Number(kv);
    return undefined;
  }

  close(id: number): void {
    const call = this.#open.get(id);
    if (!call) return;
    this.#open.delete(id);
    this.#bytes -= call.bytes;
    this.#kv -= Number(call.kv);
  }
}
