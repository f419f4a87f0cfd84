// Stands in for Cloche's host inside a downloaded component, on top of the stock engine's wasi:http.
// The program gets the same web platform as in Cloche, less whatever only the host can do.
import { pack, unpack } from '@cloche/runtime/abi/codec';
import type { Args, Call, Notice, Question, TurnEvent } from '@cloche/runtime/abi/messages';
import { type Bytes, NO_BYTES, encodeText } from '../host/bytes.ts';
import * as bodies from './bodies.ts';
import { native } from './natives.ts';

/** The code of every extra, which the build puts here. */
declare const EXTRAS: Record<string, string>;

const FEATURES: Record<string, string> = {
  kv: 'env.KV',
  cache: 'The cache',
  dns: 'env.DNS',
  asset: 'env.ASSETS',
  intl: 'Intl',
  normalize: 'String.prototype.normalize',
  property: 'A Unicode property escape',
  hash: 'node:crypto',
  zlib: 'Compression',
  subtle: 'Web Crypto, other than digest,',
};

export interface Listener {
  deliver(event: TurnEvent, data?: Bytes): void;
  respond(response: Response): void;
  done(): void;
}

let listener: Listener;
let timer: number | undefined;

export function listen(next: Listener): void {
  listener = next;
}

function needsHost(op: string): { name: string; message: string } {
  const feature = FEATURES[op.split('.')[0] ?? op] ?? op;
  return {
    name: 'Error',
    message: `${feature} needs Cloche's host, and this is a standalone component`,
  };
}

async function fetchFor(
  { method, url, headers, body, into }: Args<'fetch'>,
  data: Bytes,
): Promise<unknown> {
  const own = headers.filter(([name]) => name !== 'host' && name !== 'accept-encoding');
  const response = await native.fetch(url, {
    method,
    headers: own,
    body: bodies.claim(body, data),
  });
  const { status, statusText } = response;
  const hasBody = response.body !== null && method !== 'HEAD' && ![204, 205, 304].includes(status);
  if (hasBody && response.body) bodies.addSource(into, response.body);
  return { status, statusText, headers: [...response.headers], hasBody };
}

async function perform(
  { op, args }: Call,
  data: Bytes,
): Promise<{ value: unknown; data?: Bytes } | { error: ReturnType<typeof needsHost> }> {
  if (op === 'fetch') return { value: await fetchFor(args, data) };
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
  else if (op === 'done') listener.done();
  else if (op === 'respond') {
    listener.respond(new native.Response(bodies.claim(args.body, data), args));
    if (args.last) listener.done();
  } else if (op === 'timer') {
    if (timer !== undefined) native.clearTimeout(timer);
    timer =
      args.ms === null
        ? undefined
        : native.setTimeout(() => listener.deliver({ type: 'timer' }), args.ms);
  } else if (op === 'error') {
    native.console.error(args.message);
    if (!args.fatal) return;
    listener.respond(new native.Response(`${args.code}: ${args.message}\n`, { status: 500 }));
    bodies.failAll();
    listener.done();
  }
}

export function send(json: string, view: Uint8Array): void {
  const message = JSON.parse(json) as Notice | Call;
  const data = new Uint8Array(view);
  if (!('id' in message)) return notice(message, data);
  void perform(message, data)
    .catch((error: unknown) => ({ error: { name: 'TypeError', message: String(error) } }))
    .then((outcome) => {
      if ('error' in outcome)
        listener.deliver({ type: 'reply', id: message.id, error: outcome.error });
      else listener.deliver({ type: 'reply', id: message.id, value: outcome.value }, outcome.data);
    });
}

export function wait(): [string, Bytes] {
  return [JSON.stringify({ error: needsHost('cache') }), NO_BYTES];
}

export function ask(json: string): [string, Bytes] {
  const { op, args } = JSON.parse(json) as Question;
  if (op === 'extra') return ['{"value":null}', encodeText(EXTRAS[args.name] ?? '')];
  return [JSON.stringify(op === 'stack' ? { value: '' } : { error: needsHost(op) }), NO_BYTES];
}
