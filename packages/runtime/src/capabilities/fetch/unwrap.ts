import { once } from 'node:events';
import { Transform, type TransformCallback } from 'node:stream';
import { type InflateRaw, createInflateRaw } from 'node:zlib';
import type { Wrapper } from './wrappers.ts';

const MAX_HEADER_BYTES = 128 * 1024;
const NO_BYTES = Buffer.alloc(0);

/**
 * Decodes gzip or zlib data whose trailer may be missing, as some servers send it. Node's own decoders
 * either refuse that, or also accept data that ends in the middle. Whatever trailer there is, is checked.
 */
export class Unwrap extends Transform {
  #wrapper: Wrapper;
  #part: 'header' | 'data' | 'trailer' | 'between' | 'padding' = 'header';
  /** The header so far, or what has yet to come of the trailer. */
  #pending: Buffer = NO_BYTES;
  #member!: { inflate: InflateRaw; ended: Promise<unknown>; sum: number; plainBytes: number };

  constructor(wrapper: Wrapper) {
    super();
    this.#wrapper = wrapper;
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#consume(chunk).then(() => done(), done);
  }

  override _flush(done: TransformCallback): void {
    if (this.#part === 'header') return done(new Error('unexpected end of file'));
    if (this.#part !== 'data') return done();
    this.#member.inflate.end();
    this.#member.ended.then(() => done(), done);
  }

  override _read(size: number): void {
    this.#member?.inflate.resume();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#member?.inflate.destroy();
    done(error);
  }

  /** Each step gives back the bytes that belong to the next part. */
  async #consume(chunk: Buffer): Promise<void> {
    for (let rest = chunk; rest.length > 0 && this.#part !== 'padding' && !this.destroyed;) {
      if (this.#part === 'header') rest = this.#readHeader(rest);
      else if (this.#part === 'data') rest = await this.#readData(rest);
      else if (this.#part === 'trailer') rest = this.#readTrailer(rest);
      else this.#part = rest[0] === this.#wrapper.nextMember ? 'header' : 'padding';
    }
  }

  #readHeader(chunk: Buffer): Buffer {
    const bytes = this.#pending.length > 0 ? Buffer.concat([this.#pending, chunk]) : chunk;
    const length = this.#wrapper.headerBytes(bytes);
    if (length === undefined && bytes.length > MAX_HEADER_BYTES)
      throw new Error('Its gzip header never ends');
    this.#pending = length === undefined ? bytes : NO_BYTES;
    if (length === undefined) return NO_BYTES;

    const inflate = createInflateRaw();
    const member = {
      inflate,
      ended: once(inflate, 'end'),
      sum: this.#wrapper.checksum(NO_BYTES),
      plainBytes: 0,
    };
    member.ended.catch((error: Error) => this.destroy(error));
    inflate.on('data', (plain: Buffer) => {
      member.sum = this.#wrapper.checksum(plain, member.sum);
      member.plainBytes += plain.length;
      if (!this.push(plain)) inflate.pause();
    });
    this.#member = member;
    this.#part = 'data';
    return bytes.subarray(length);
  }

  async #readData(chunk: Buffer): Promise<Buffer> {
    const member = this.#member;
    const before = member.inflate.bytesWritten;
    await new Promise((resolve) => member.inflate.write(chunk, resolve));
    const rest = chunk.subarray(member.inflate.bytesWritten - before);
    // It leaves bytes unread only behind the end of its data.
    if (rest.length === 0) return rest;
    await member.ended;
    member.inflate.destroy();
    this.#pending = this.#wrapper.trailer(member.sum, member.plainBytes);
    this.#part = 'trailer';
    return rest;
  }

  #readTrailer(chunk: Buffer): Buffer {
    const length = Math.min(chunk.length, this.#pending.length);
    if (chunk.compare(this.#pending, 0, length, 0, length) !== 0)
      throw new Error('incorrect data check');
    this.#pending = this.#pending.subarray(length);
    if (this.#pending.length === 0) this.#part = 'between';
    return chunk.subarray(length);
  }
}
