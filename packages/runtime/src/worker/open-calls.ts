import { type Limits, overLimit } from '@cloche/protocol';
import { CHUNK_BYTES, OPEN_BULK_CALLS } from '../abi/bounds.ts';
import type { Call } from '../abi/messages.ts';
import { CRYPTO_LIMITS } from './services/crypto-bounds.ts';

const BULK_OPS = /^(subtle|kv\..*|cache\.(?!wait).*)$/;
const MAX_OPEN_CALLS = 512;
/** Room for every fetch of a request to be sending a chunk. Bulk calls come on top. */
const MAX_OPEN_BYTES = 8 * 1024 * 1024;
/** A URL with its headers, or a response's headers. */
export const MAX_HEAD_CHARS = 64 * 1024;

/** Bounds what one request has waiting in the host, outside its own memory. */
export class OpenCalls {
  #limits: Limits;
  #open = new Map<number, { bytes: number; bulk: boolean }>();
  #bytes = 0;
  #bulk = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get count(): number {
    return this.#open.size;
  }

  /** Returns the error for the guest if the call is refused. */
  open(call: Call, jsonChars: number, dataBytes: number): Error | undefined {
    const bulk = BULK_OPS.test(call.op);
    if (this.#open.has(call.id) || (bulk && this.#bulk > OPEN_BULK_CALLS)) {
      throw new Error('The program broke the flow control of host calls');
    }
    const bytes = bulk ? 0 : jsonChars + dataBytes;
    const refusal = this.#checkSize(call, jsonChars, dataBytes) ?? this.#checkRoom(bytes);
    if (refusal) return refusal;
    this.#open.set(call.id, { bytes, bulk });
    this.#bytes += bytes;
    this.#bulk += Number(bulk);
    return undefined;
  }

  close(id: number): void {
    const call = this.#open.get(id);
    if (!call) return;
    this.#open.delete(id);
    this.#bytes -= call.bytes;
    this.#bulk -= Number(call.bulk);
  }

  #checkSize({ op }: Call, jsonChars: number, dataBytes: number): Error | undefined {
    if (op.startsWith('kv.')) {
      if (dataBytes <= this.#limits.KV_VALUE_BYTES) return undefined;
      return new RangeError(
        overLimit(`The KV value is ${dataBytes} bytes`, this.#limits, 'KV_VALUE_BYTES'),
      );
    }
    if (op === 'cache.insert' && dataBytes > this.#limits.CACHE_VALUE_BYTES)
      return new RangeError(
        overLimit(`The cached item is ${dataBytes} bytes`, this.#limits, 'CACHE_VALUE_BYTES'),
      );
    const maxBytes = op === 'subtle' ? CRYPTO_LIMITS.dataBytes : CHUNK_BYTES;
    if (dataBytes > maxBytes && op !== 'cache.insert')
      return new TypeError(`The data is ${dataBytes} bytes; the limit is ${maxBytes}`);
    if (jsonChars <= MAX_HEAD_CHARS) return undefined;
    const what = /^(subtle|cache)/.test(op) ? 'The arguments' : 'The URL and headers';
    return new TypeError(`${what} take ${jsonChars} characters; the limit is ${MAX_HEAD_CHARS}`);
  }

  #checkRoom(bytes: number): Error | undefined {
    if (this.#open.size < MAX_OPEN_CALLS && this.#bytes + bytes <= MAX_OPEN_BYTES) return undefined;
    return new TypeError(
      `Too many calls are open at once; the limit is ${MAX_OPEN_CALLS} calls or ${MAX_OPEN_BYTES} bytes`,
    );
  }
}
