// The engine's own functions, bound straight to its core module. They carry only strings and bytes,
// and jco's bindings for them would cost a small request more than the program itself does.
import { NO_BYTES } from '../../abi/bytes.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';

type CoreFunction = (...args: number[]) => number;

export class CanonicalAbi {
  /** False below a JavaScript frame, where wasm cannot be suspended. */
  pausable = true;
  #memory: () => Buffer;
  #realloc!: CoreFunction;
  #afterTurn!: CoreFunction;
  #turn!: (...args: number[]) => Promise<unknown>;

  constructor(memory: () => Buffer) {
    this.#memory = memory;
  }

  /** The core functions of `cloche:engine/host`. */
  imports(host: () => InstanceHost): object {
    return {
      send: (json: number, jsonBytes: number, data: number, dataBytes: number): void =>
        host().send(this.#text(json, jsonBytes), this.#bytes(data, dataBytes)),
      ask: (
        json: number,
        jsonBytes: number,
        data: number,
        dataBytes: number,
        result: number,
      ): void => {
        this.#give(result, host().ask(this.#text(json, jsonBytes), this.#bytes(data, dataBytes)));
      },
      wait: new WebAssembly.Suspending(async (id: number, result: number) =>
        this.#give(result, await host().wait(id >>> 0)),
      ),
    };
  }

  attach(exports: WebAssembly.Exports): void {
    this.#realloc = exports.cabi_realloc as CoreFunction;
    this.#afterTurn = exports.cabi_post_turn as CoreFunction;
    this.#turn = WebAssembly.promising(exports.turn);
  }

  async turn(json: string, data: Uint8Array): Promise<void> {
    await this.#turn(...this.#lower(json, data));
    this.#withoutPausing(this.#afterTurn);
  }

  #span(address: number, length: number): [start: number, end: number] {
    const start = address >>> 0;
    const end = start + (length >>> 0);
    if (end > this.#memory().length) throw new RangeError('A value lies outside the memory');
    return [start, end];
  }

  #text(address: number, length: number): string {
    return this.#memory().toString('utf8', ...this.#span(address, length));
  }

  /** A copy with a buffer of its own, since it may go to another thread. */
  #bytes(address: number, length: number): Uint8Array {
    if (length === 0) return NO_BYTES;
    return new Uint8Array(this.#memory().subarray(...this.#span(address, length)));
  }

  #lower(json: string, data: Uint8Array): number[] {
    const jsonBytes = Buffer.byteLength(json);
    const [jsonAt, dataAt] = [this.#allocate(jsonBytes), this.#allocate(data.length)];
    const memory = this.#memory();
    memory.write(json, jsonAt);
    memory.set(data, dataAt);
    return [jsonAt, jsonBytes, dataAt, data.length];
  }

  #give(result: number, reply: [string, Uint8Array]): void {
    for (const [index, word] of this.#lower(...reply).entries())
      this.#memory().writeUInt32LE(word, (result >>> 0) + index * 4);
  }

  #allocate(length: number): number {
    return this.#span(this.#withoutPausing(this.#realloc, 0, 0, 1, length), length)[0];
  }

  #withoutPausing(work: CoreFunction, ...args: number[]): number {
    this.pausable = false;
    try {
      return work(...args);
    } finally {
      this.pausable = true;
    }
  }
}
