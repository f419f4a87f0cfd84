import { type Limits, overLimit } from '@cloche/protocol';
import { CHUNK_BYTES, HEAD_CHARS, OPEN_BULK_CALLS } from '../abi/bounds.ts';
import type { Bounds } from '../abi/operation.ts';

const MAX_OPEN_CALLS = 512;
/** Room for every fetch of a request to be sending a chunk. Bulk calls come on top. */
const MAX_OPEN_BYTES = 8 * 1024 * 1024;
const USUAL_ARGS = { maxChars: HEAD_CHARS, subject: 'The arguments' };

/** Bounds what one request has waiting in the host, outside its own memory. */
export class OpenCalls {
  #limits: Limits;
  #open = new Map<number, { bytes: number; bulk: boolean; passive: boolean }>();
  #bytes = 0;
  #bulk = 0;
  #passive = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get count(): number {
    return this.#open.size;
  }

  /** Those that are seen through even after the guest is done. */
  get activeCount(): number {
    return this.#open.size - this.#passive;
  }

  /** Returns the error for the guest if the call is refused. */
  open(id: number, bounds: Bounds, jsonChars: number, dataBytes: number): Error | undefined {
    const { bulk = false, passive = false } = bounds;
    if (this.#open.has(id) || (bulk && this.#bulk > OPEN_BULK_CALLS)) {
      throw new Error('The program broke the flow control of host calls');
    }
    const bytes = bulk ? 0 : jsonChars + dataBytes;
    // A program's own calls must not crowd out the one by which it listens.
    const needsRoom = !passive || this.#passive > 0;
    const refusal =
      this.#checkSize(bounds, jsonChars, dataBytes) ??
      (needsRoom ? this.#checkRoom(bytes) : undefined);
    if (refusal) return refusal;
    this.#open.set(id, { bytes, bulk, passive });
    this.#passive += Number(passive);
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
    this.#passive -= Number(call.passive);
  }

  #checkSize(
    { payload = CHUNK_BYTES, args = USUAL_ARGS }: Bounds,
    jsonChars: number,
    dataBytes: number,
  ): Error | undefined {
    if (typeof payload === 'number') {
      if (dataBytes > payload)
        return new TypeError(`The data is ${dataBytes} bytes; the limit is ${payload}`);
    } else if (dataBytes > this.#limits[payload.limit]) {
      const seen = `${payload.subject} is ${dataBytes} bytes`;
      return new RangeError(overLimit(seen, this.#limits, payload.limit));
    }
    if (jsonChars <= args.maxChars) return undefined;
    return new TypeError(
      `${args.subject} take ${jsonChars} characters; the limit is ${args.maxChars}`,
    );
  }

  #checkRoom(bytes: number): Error | undefined {
    if (this.#open.size < MAX_OPEN_CALLS && this.#bytes + bytes <= MAX_OPEN_BYTES) return undefined;
    return new TypeError(
      `Too many calls are open at once; the limit is ${MAX_OPEN_CALLS} calls or ${MAX_OPEN_BYTES} bytes`,
    );
  }
}
