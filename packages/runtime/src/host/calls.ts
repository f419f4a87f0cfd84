import { discardBody, takeIfWhole } from '@cloche/common/bodies';
import { forwardable, withLength } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import { messageOf } from '@cloche/common/text';
import { ClocheError } from '@cloche/protocol';
import type { Args, Outcome, ResponseHead } from '../abi/messages.ts';
import type { Program, Propagator } from '../ports.ts';
import type { HostCall } from '../worker/messages.ts';
import type { Cache } from './cache.ts';
import type { Kv } from './kv.ts';
import type { Outbound } from './outbound.ts';
import { type Result, callCache, callKv, isKvCall } from './store-calls.ts';
import type { StreamTable } from './stream-table.ts';
import type { Trace } from './trace.ts';

export interface Capabilities {
  kv: Kv;
  cache: Cache;
  outbound: Outbound;
  asset: Program['asset'];
  trace: Trace;
  streams: StreamTable;
  onError(error: unknown): void;
}

/** Carries out a JavaScript guest's calls with the capabilities of its request. */
export class Calls {
  #can: Capabilities;
  /** By the handle that each one's body will have. */
  #fetches = new Map<number, AbortController>();
  #lookups: AbortController | undefined;

  constructor(capabilities: Capabilities) {
    this.#can = capabilities;
  }

  /** Never rejects: a failure is an outcome too. */
  async perform(
    call: HostCall,
    payload: Uint8Array,
  ): Promise<{ outcome: Outcome; data?: Uint8Array }> {
    try {
      const { value, data } = await this.#perform(call, payload);
      // A view would drag its whole buffer across to the worker.
      const exact = data && data.byteLength < data.buffer.byteLength ? new Uint8Array(data) : data;
      return { outcome: { value }, data: exact ?? undefined };
    } catch (error) {
      return { outcome: { error: this.#describe(call, error) } };
    }
  }

  cancel(stream: number): void {
    this.#fetches.get(stream)?.abort();
    this.#can.streams.cancel(stream);
  }

  abortAll(): void {
    this.#can.cache.close();
    this.#lookups?.abort();
    for (const fetch of this.#fetches.values()) fetch.abort();
  }

  async #perform(call: HostCall, data: Uint8Array): Promise<Result> {
    const { streams, outbound, trace, kv, cache } = this.#can;
    switch (call.op) {
      case 'read': {
        const chunk = await streams.read(call.args.stream);
        return { value: chunk !== null, data: chunk };
      }
      case 'write':
        return { value: await streams.write(call.args.stream, data) };
      case 'fetch':
        return this.#fetch(call.args, data);
      case 'asset': {
        const response = await this.#can.asset({
          ...call.args,
          headers: forwardable(call.args.headers),
        });
        return { value: this.#offer(response, call.args.into) };
      }
      case 'dns.resolve': {
        const { name, type } = call.args;
        const resolve = (): Promise<unknown> => outbound.resolve(name, type, this.#lookupSignal());
        return { value: await trace.record('dns', `${type} ${name}`, resolve) };
      }
      case 'dns.query':
        return {
          value: null,
          data: await trace.record('dns', 'query', () =>
            outbound.query(data, this.#lookupSignal()),
          ),
        };
      default:
        return isKvCall(call) ? callKv(kv, trace, call, data) : callCache(cache, trace, call, data);
    }
  }

  async #fetch(args: Args<'fetch'>, payload: Uint8Array): Promise<Result> {
    const { method, url, into, body: ref } = args;
    const body = this.#can.streams.claim(ref, payload);
    const headers =
      ref.from === 'guest' && ref.length !== undefined
        ? withLength(args.headers, ref.length)
        : args.headers;
    const controller = new AbortController();
    this.#fetches.get(into)?.abort();
    this.#fetches.set(into, controller);
    try {
      const send = (propagator?: Propagator): Promise<HttpResponse> =>
        this.#can.outbound.fetch(
          {
            method,
            url,
            headers: propagator?.propagate(headers) ?? headers,
            body,
            signal: controller.signal,
          },
          args.keepHost,
        );
      const response = await this.#can.trace.record(
        'fetch',
        `${method} ${url}`,
        send,
        ({ status }) => ({ status }),
      );
      if (controller.signal.aborted) discardBody(response.body);
      controller.signal.throwIfAborted();
      const whole = args.inline ? takeIfWhole(response) : undefined;
      return {
        value: this.#offer(whole ? { ...response, body: null } : response, into),
        data: whole,
      };
    } catch (error) {
      discardBody(body);
      throw error;
    } finally {
      this.#fetches.delete(into);
    }
  }

  #offer({ status, statusText, headers, body }: HttpResponse, handle: number): ResponseHead {
    if (body) this.#can.streams.add(handle, body);
    return { status, statusText, headers, hasBody: body !== null };
  }

  #lookupSignal(): AbortSignal {
    return (this.#lookups ??= new AbortController()).signal;
  }

  #describe(call: HostCall, error: unknown): { name: string; message: string } {
    const message = messageOf(error);
    if (call.op === 'read')
      return { name: 'TypeError', message: `The body could not be read: ${message}` };
    if (error instanceof ClocheError && /^(kv|cache)\./.test(call.op)) {
      const name = { TOO_LARGE: 'RangeError', INVALID_REQUEST: 'TypeError' }[error.code as string];
      return { name: name ?? 'Error', message };
    }
    if (
      error instanceof TypeError ||
      error instanceof ClocheError ||
      error instanceof DOMException
    ) {
      return { name: 'TypeError', message };
    }
    this.#can.onError(error);
    return { name: 'Error', message: `The server failed to carry out ${call.op}` };
  }
}
