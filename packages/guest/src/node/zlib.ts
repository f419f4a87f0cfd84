// gzip, deflate and Brotli, done by the host a piece at a time.
import type { Buffer } from 'node:buffer';
import { CHUNK_BYTES } from '@cloche/runtime/abi/bounds';
import { type Bytes, Semaphore, ask, concatBytes } from '../engine-api.ts';
import { callBack, coded, requireCallback, toBuffer, toBytes } from './internal/arguments.ts';
import { Coder, type Kind, type Options, type Step, writesOf } from './internal/zlib/coder.ts';
import { constants } from './internal/zlib/constants.ts';
import { ZlibStream } from './internal/zlib/stream.ts';

const KINDS: Record<string, Kind> = {
  Gzip: { format: 'gzip', decompress: false },
  Gunzip: { format: 'gzip', decompress: true },
  Deflate: { format: 'deflate', decompress: false },
  Inflate: { format: 'deflate', decompress: true },
  DeflateRaw: { format: 'deflate-raw', decompress: false },
  InflateRaw: { format: 'deflate-raw', decompress: true },
  Unzip: { format: 'unzip', decompress: true },
  BrotliCompress: { format: 'brotli', decompress: false },
  BrotliDecompress: { format: 'brotli', decompress: true },
};

/** The host allows a request only a few open streams, so calls with a callback take turns. */
const turns = new Semaphore(2);

/** One call that takes all of its input and gives all of its output. */
class Job {
  #coder: Coder;
  #options: Options;
  #steps: Step[];
  #pieces: Bytes[] = [];
  #size = 0;

  constructor(kind: Kind, input: Bytes, options: Options = {}) {
    this.#coder = new Coder(kind, options);
    this.#options = options;
    this.#steps = [...writesOf(input), { step: 'end' }];
  }

  runBlocking(): Buffer {
    try {
      this.#coder.runBlocking(this.#steps, this.#take);
    } finally {
      this.#coder.close();
    }
    return toBuffer(concatBytes(this.#pieces));
  }

  async run(): Promise<Buffer> {
    await turns.enter();
    try {
      await this.#coder.run(this.#steps, this.#take);
    } finally {
      this.#coder.close();
      turns.leave();
    }
    return toBuffer(concatBytes(this.#pieces));
  }

  #take = (output: Bytes): void => {
    const { maxOutputLength: most = Infinity } = this.#options;
    if ((this.#size += output.length) > most)
      throw coded(
        RangeError,
        'ERR_BUFFER_TOO_LARGE',
        `Cannot create a Buffer larger than ${most} bytes`,
      );
    this.#pieces.push(output);
  };
}

function membersFor(name: string, kind: Kind): [string, unknown][] {
  const method = name[0]!.toLowerCase() + name.slice(1);
  const Stream = class extends ZlibStream {
    constructor(options?: Options) {
      super(kind, options ?? undefined);
    }
  };
  Object.defineProperty(Stream, 'name', { value: name });
  const withInfo = (buffer: Buffer, input: Bytes, options?: Options): unknown =>
    options?.info
      ? { buffer, engine: Object.assign(new Stream(), { bytesWritten: input.length }) }
      : buffer;

  function blocking(data: unknown, options?: Options): unknown {
    const input = toBytes(data, undefined, 'buffer');
    return withInfo(new Job(kind, input, options ?? {}).runBlocking(), input, options);
  }
  function withCallback(data: unknown, ...rest: unknown[]): void {
    const callback = requireCallback(rest.pop());
    const [input, options] = [toBytes(data, undefined, 'buffer'), (rest[0] ?? {}) as Options];
    callBack(
      callback,
      new Job(kind, input, options).run().then((buffer) => withInfo(buffer, input, options)),
    );
  }
  return [
    [name, Stream],
    [`create${name}`, (options?: Options) => new Stream(options)],
    [method, withCallback],
    [`${method}Sync`, blocking],
  ];
}

function crc32(data: unknown, start = 0): number {
  const bytes = toBytes(data);
  let sum = start;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    sum = ask('zlib.crc32', { start: sum }, bytes.subarray(at, at + CHUNK_BYTES)).value;
  return sum;
}

export default {
  ...Object.fromEntries(Object.entries(constants).filter(([name]) => name.startsWith('Z_'))),
  ...Object.fromEntries(Object.entries(KINDS).flatMap(([name, kind]) => membersFor(name, kind))),
  constants,
  crc32,
};
