// All the WASI that the engine gets: clocks, randomness and somewhere to print its last words.
import { randomFillSync } from 'node:crypto';
import { randomU64 } from '../../sandbox/random.ts';

const MAX_RANDOM_BYTES = 65_536;
const MAX_PRINTED_BYTES = 1024;
const NANOSECONDS_PER_MS = 1_000_000n;
const REALTIME_CLOCK = 0;

/** Both clocks move in steps of 1 ms, which blunts timing attacks on neighbours. */
function inNanoseconds(readMs: () => number): () => bigint {
  let last = { ms: 0, nanoseconds: 0n };
  return () => {
    const ms = Math.floor(readMs());
    if (ms !== last.ms) last = { ms, nanoseconds: BigInt(ms) * NANOSECONDS_PER_MS };
    return last.nanoseconds;
  };
}

const wallNanoseconds = inNanoseconds(() => Date.now());
const monotonicNanoseconds = inNanoseconds(() => {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1000 + nanoseconds / 1e6;
});

function randomBytes(length: bigint): Uint8Array {
  if (length > MAX_RANDOM_BYTES) throw new RangeError('Too many random bytes were asked for');
  return randomFillSync(new Uint8Array(Number(length)));
}

/**
 * An interface that grants nothing. The engine links against streams, files and polling, but with
 * its own event loop unused it has no reason to call them, and no handle to them is ever made.
 */
function denied(name: string): object {
  return new Proxy(
    {},
    {
      get: (_, member) =>
        function deny(): never {
          throw new Error(`${name}#${String(member)} is not available in the sandbox`);
        },
    },
  );
}

/** The component's imports: random bytes, and a refusal for everything else. */
export function componentImports(): object {
  const random = { getRandomBytes: randomBytes, getRandomU64: randomU64 };
  const known: Record<string, object> = { 'wasi:random/random': random };
  return new Proxy(known, { get: (target, name: string) => target[name] ?? denied(name) });
}

/**
 * The functions that a request calls, which are bound straight to the core module. The
 * collector reads the clock several times a turn, and a call through jco's bindings costs as much
 * as a thousand bytecodes. It also leaves the preview 1 adapter, which has state of its own, unused.
 */
export function bindCoreImports(
  imports: WebAssembly.Imports,
  { memory, print, host }: { memory: () => Buffer; print: (text: string) => void; host: object },
): WebAssembly.Imports {
  let view: DataView | undefined;
  const direct: Record<string, object> = {
    'cloche:engine/host': host,
    'wasi:clocks/monotonic-clock': { now: monotonicNanoseconds },
    'wasi:random/random': { 'get-random-u64': randomU64 },
    wasi_snapshot_preview1: {
      clock_time_get(clock: number, _precision: bigint, result: number): number {
        const now = clock === REALTIME_CLOCK ? wallNanoseconds() : monotonicNanoseconds();
        if (view?.buffer !== memory().buffer) view = new DataView(memory().buffer);
        view.setBigUint64(result, now, true);
        return 0;
      },
      fd_write(_descriptor: number, vectors: number, count: number, result: number): number {
        view = new DataView(memory().buffer);
        let written = 0;
        for (let at = vectors; at < vectors + count * 8; at += 8) {
          const length = view.getUint32(at + 4, true);
          const shown = Math.min(length, MAX_PRINTED_BYTES);
          print(Buffer.from(view.buffer, view.getUint32(at, true), shown).toString());
          written += length;
        }
        view.setUint32(result, written, true);
        return 0;
      },
      /** Says that it is no terminal. */
      fd_fdstat_get: (): number => 8,
    },
  };
  return Object.fromEntries(
    Object.entries(imports).map(([name, members]) => [
      name,
      { ...members, ...direct[name.split('@')[0] ?? name] },
    ]),
  );
}
