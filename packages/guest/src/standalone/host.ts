// Stands in for Cloche's host inside a downloaded component, on top of the stock engine's wasi:http.
// The program gets the same web platform as in Cloche, less whatever only the host can do.
import { pack, unpack } from '@cloche/runtime/abi/codec';
import type { Call, Notice, Question, TurnEvent } from '@cloche/runtime/abi/messages';
import { type Bytes, NO_BYTES, decodeText, encodeText } from '../host/bytes.ts';
import * as bodies from './bodies.ts';
import { fetchHop } from './fetch.ts';
import type { Reply } from './incoming.ts';
import { native } from './natives.ts';

/** The code of every extra, which the build puts here. */
declare const EXTRAS: Record<string, string>;

/** The archive of the project's files in base64, which is declared in front of this file. */
declare const CLOCHE_FILES: string;

const FEATURES: Record<string, string> = {
  kv: 'env.KV',
  cache: 'The cache',
  channel: 'BroadcastChannel',
  dns: 'env.DNS',
  asset: 'env.ASSETS',
  intl: 'Intl',
  normalize: 'String.prototype.normalize',
  property: 'A Unicode property escape',
  hash: 'node:crypto',
  keys: 'node:crypto',
  cipher: 'node:crypto',
  zlib: 'Compression',
  socket: 'A WebSocket',
  subtle: 'Web Crypto, other than digest,',
};

interface Listener {
  deliver: (event: TurnEvent, data?: Bytes) => void;
  answer: (reply: Reply) => void;
}

let listener: Listener;
let done: () => void;
let timer: number | undefined;
let idleCheck: number | undefined;
let callsInFlight = 0;
let lastCall = '';

export function failure(code: string, message: string): Reply {
  const body = encodeText(`${code}: ${message}\n`);
  const headers: Reply['headers'] = [['content-type', 'text/plain; charset=utf-8']];
  return { status: 500, headers, body, length: body.length };
}

function fail(code: string, message: string): void {
  listener.answer(failure(code, message));
  bodies.failAll();
  done();
}

/** An export that never finishes is a trap, which ends jco. So each turn is followed by a check. */
function deliver(event: TurnEvent, data?: Bytes): void {
  listener.deliver(event, data);
  idleCheck ??= native.setTimeout(() => {
    idleCheck = undefined;
    if (callsInFlight === 0 && timer === undefined)
      fail('NO_RESPONSE', 'The program waits, but no timer or I/O is pending');
  }, 0);
}

/** Runs top-level code or a request, to its end. */
export function runTask(next: Listener, event: TurnEvent, data?: Bytes): Promise<void> {
  return new Promise((resolve) => {
    [listener, done] = [next, resolve];
    deliver(event, data);
  });
}

function needsHost(op: string): { name: string; message: string } {
  const feature = FEATURES[op.split('.')[0] ?? op] ?? op;
  return {
    name: 'Error',
    message: `${feature} needs Cloche's host, and this is a standalone component`,
  };
}

async function perform(
  { op, args }: Call,
  data: Bytes,
): Promise<{ value: unknown; data?: Bytes } | { error: ReturnType<typeof needsHost> }> {
  if (op === 'fetch') return { value: await fetchHop(args, data) };
  if (op === 'write') return { value: await bodies.write(args.stream, data) };
  if (op === 'read') {
    const chunk = await bodies.read(args.stream);
    return { value: chunk !== undefined, data: chunk };
  }
  if (op !== 'subtle' || args.method !== 'digest') return { error: needsHost(op) };
  return pack(
    await native.subtle.digest(...(unpack({ value: args.values, data }) as [string, Bytes])),
  );
}

function notice({ op, args }: Notice, data: Bytes): void {
  if (op === 'log') native.console[args.level](args.message);
  else if (op === 'cancel') bodies.cancel(args.stream);
  else if (op === 'close') bodies.close(args.stream, args.failed);
  else if (op === 'done') done();
  else if (op === 'respond') {
    listener.answer({ ...args, ...bodies.claim(args.body, data) });
    if (args.last) done();
  } else if (op === 'timer') {
    if (timer !== undefined) native.clearTimeout(timer);
    timer =
      args.ms === null
        ? undefined
        : native.setTimeout(() => ((timer = undefined), deliver({ type: 'timer' })), args.ms);
  } else if (op === 'error') {
    native.console.error(args.message);
    if (args.fatal) fail(args.code, args.message);
  }
}

export function send(json: Uint8Array, view: Uint8Array): void {
  const message = JSON.parse(decodeText(json)) as Notice | Call;
  const data = new Uint8Array(view);
  if (!('id' in message)) return notice(message, data);
  lastCall = message.op;
  callsInFlight++;
  void perform(message, data)
    .catch((error: unknown) => ({ error: { name: 'TypeError', message: String(error) } }))
    .then((outcome) => {
      callsInFlight--;
      if ('error' in outcome) deliver({ type: 'reply', id: message.id, error: outcome.error });
      else deliver({ type: 'reply', id: message.id, value: outcome.value }, outcome.data);
    });
}

export function wait(): [string, Bytes] {
  return [JSON.stringify({ error: needsHost(lastCall) }), NO_BYTES];
}

/** Four characters of base64 hold three bytes. */
function readFiles(offset: number, length: number): Bytes {
  const text = CLOCHE_FILES.slice(Math.floor(offset / 3) * 4, Math.ceil((offset + length) / 3) * 4);
  const binary = atob(text).slice(offset % 3, (offset % 3) + length);
  return Uint8Array.from(binary, (char) => char.charCodeAt(0));
}

export function ask(json: Uint8Array): [string, Bytes] {
  const { op, args } = JSON.parse(decodeText(json)) as Question;
  if (op === 'files') return ['{"value":null}', readFiles(args.offset, args.length)];
  if (op === 'extra') return ['{"value":null}', encodeText(EXTRAS[args.name] ?? '')];
  return [JSON.stringify(op === 'stack' ? { value: '' } : { error: needsHost(op) }), NO_BYTES];
}
