import { StringDecoder } from 'node:string_decoder';
import { CHUNK_BYTES } from '@cloche/runtime/abi/bounds';
import type { Args } from '@cloche/runtime/abi/messages';
import {
  type Bytes,
  ask,
  concatBytes,
  currentRequestContext,
  nextId,
  pack,
  unpack,
} from '../../../engine-api.ts';
import { coded, toBuffer, toBytes } from '../arguments.ts';
import { LazyStream, settle } from './lazy-stream.ts';

type Step = Args<'cipher'>['step'];
export type CipherOptions = { authTagLength?: number } | undefined;

const AUTHENTICATED = /-(gcm|ccm|ocb|poly1305)$/;

/** Its state is in the host, which forgets it when top-level code or a request ends. */
export class Cipher extends LazyStream {
  #handle = nextId();
  #isAuthenticated: boolean;
  #tag: Uint8Array | undefined;
  #decoder: StringDecoder | undefined;
  /** The steps that top-level code took, which a request takes again. */
  #earlier: Parameters<typeof ask<'cipher'>>[] = [];

  constructor(
    step: 'encrypt' | 'decrypt',
    algorithm: unknown,
    key: Uint8Array,
    iv: unknown,
    options?: CipherOptions,
  ) {
    super();
    const name = String(algorithm).toLowerCase();
    this.#isAuthenticated = AUTHENTICATED.test(name);
    this.#step(
      step,
      name,
      key,
      iv === null ? null : toBytes(iv, undefined, 'iv'),
      options?.authTagLength,
    );
  }

  update(data: unknown, inputEncoding?: unknown, outputEncoding?: unknown): Buffer | string {
    const input = toBytes(data, inputEncoding);
    const pieces: Bytes[] = [];
    for (let at = 0; at === 0 || at < input.length; at += CHUNK_BYTES)
      pieces.push(this.#step('update', input.subarray(at, at + CHUNK_BYTES)) as Bytes);
    const output = toBuffer(concatBytes(pieces));
    return this.#decoderFor(outputEncoding)?.write(output) ?? output;
  }

  final(outputEncoding?: unknown): Buffer | string {
    const [rest, tag] = this.#step('final', this.#isAuthenticated) as [Bytes, Bytes?];
    this.#tag = tag;
    const output = toBuffer(rest);
    return this.#decoderFor(outputEncoding)?.end(output) ?? output;
  }

  setAAD(data: unknown, options?: { plaintextLength?: number; encoding?: string }): this {
    this.#step('setAAD', toBytes(data, options?.encoding), {
      plaintextLength: options?.plaintextLength,
    });
    return this;
  }

  setAuthTag(tag: unknown, encoding?: unknown): this {
    this.#step('setAuthTag', toBytes(tag, encoding));
    return this;
  }

  getAuthTag(): Buffer {
    if (this.#tag) return toBuffer(new Uint8Array(this.#tag));
    throw coded(Error, 'ERR_CRYPTO_INVALID_STATE', 'Invalid state for operation getAuthTag');
  }

  setAutoPadding(isOn?: unknown): this {
    this.#step('setAutoPadding', Boolean(isOn));
    return this;
  }

  _transform(chunk: unknown, encoding: unknown, done: () => void): void {
    settle(done, () => this.push(this.update(chunk, encoding)));
  }

  _flush(done: () => void): void {
    settle(done, () => this.push(this.final()));
  }

  #decoderFor(encoding: unknown): StringDecoder | undefined {
    if (!encoding || encoding === 'buffer') return undefined;
    return (this.#decoder ??= new StringDecoder(encoding as BufferEncoding));
  }

  #step(step: Step, ...args: unknown[]): unknown {
    const { value: values, data } = pack(args);
    const question = { cipher: this.#handle, step, values };
    const inRequest = currentRequestContext() !== undefined;
    if (inRequest) for (const earlier of this.#earlier.splice(0)) ask(...earlier);
    const result = unpack(ask('cipher', question, data));
    if (step === 'final') this.#earlier = [];
    else if (!inRequest) this.#earlier.push(['cipher', question, new Uint8Array(data)]);
    return result;
  }
}
