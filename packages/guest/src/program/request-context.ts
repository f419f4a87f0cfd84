import type { RequestEvent, ScheduledRun } from '@cloche/runtime/abi/messages';
import { aboutToWait, beforeFirstWait, notify } from '../host/calls.ts';
import { loadExtra } from '../host/load-extra.ts';
import { markAnswered, reportNoResponse, reportThrown } from '../reporting/errors.ts';
import { inspect } from '../reporting/inspect.ts';
import { abortSignal } from '../web/abort.ts';
import { type Source, takeSource } from '../web/body.ts';
import { listHeaders } from '../web/headers.ts';
import { type BodyWriter, type OutgoingBody, toOutgoing } from '../web/outgoing-body.ts';
import { type Request, incomingRequest, signalOf } from '../web/request.ts';
import { Response } from '../web/response.ts';
import { hooks } from './hooks.ts';

/** The answer to HEAD says how long the body would be, if that is known without making it. */
function withoutBytes(source: Source): OutgoingBody {
  if (source instanceof ReadableStream) source.cancel().catch(() => {});
  return {
    ref: { from: 'nowhere', length: source instanceof Uint8Array ? source.length : undefined },
  };
}

/** Where a request's progress is reported. */
const HOST = { notify, markAnswered };

let current: RequestContext | undefined;

/** Undefined in top-level code. */
export function currentRequestContext(): RequestContext | undefined {
  return current;
}

export function beginRequestContext(event: RequestEvent): RequestContext {
  return (current = new RequestContext(event));
}

/** One request, from its arrival until its response and its background work are through. */
export class RequestContext {
  readonly id: string;
  readonly request: Request;
  readonly clientAddress: string;
  readonly scheduled: ScheduledRun | undefined;
  /** Gives a response in the place of a handler that has thrown. */
  recover?: (error: unknown) => unknown;
  #host: typeof HOST;
  #writer: BodyWriter | undefined;
  #responding = true;
  #background = 0;

  constructor(event: RequestEvent, host = HOST) {
    this.#host = host;
    this.id = event.id;
    this.request = incomingRequest(event);
    this.clientAddress = event.clientAddress;
    this.scheduled = event.scheduled;
  }

  async respond(handler: () => unknown): Promise<void> {
    try {
      let response: unknown;
      try {
        response = await handler();
      } catch (error) {
        if (!this.recover || !this.#responding) throw error;
        response = await this.recover(error);
      }
      if (this.#responding && response instanceof Response && response.status === 101)
        await this.#upgrade(response);
      else if (this.#responding) this.#send(response);
      if (this.#writer) await this.#writer.run();
    } catch (error) {
      // Once the client has left, an abort is the expected way for a handler to end.
      if (this.#responding || error !== signalOf(this.request)?.reason)
        reportThrown(error, this.#responding);
    }
    this.#endResponse();
  }

  waitUntil(promise: unknown): void {
    if (this.#background++ === 0) this.#host.notify('hold', {});
    void Promise.resolve(promise)
      .catch((error: unknown) => reportThrown(error, false, 'In waitUntil: '))
      .then(() => {
        this.#background--;
        this.#finishIfIdle();
      });
  }

  hangUp(): void {
    this.#host.markAnswered();
    this.#writer?.cancel();
    abortSignal(this.request.signal, new DOMException('The client has disconnected', 'AbortError'));
    this.#endResponse();
  }

  /** A socket counts as the response until it closes. */
  #upgrade(response: Response): Promise<unknown> {
    type Answer = (response: Response, onOpen: () => void) => Promise<unknown>;
    return loadExtra<{ answerWithSocket: Answer }>('websocket').answerWithSocket(
      response,
      markAnswered,
    );
  }

  #send(response: unknown): void {
    if (!(response instanceof Response) || response.type === 'error') {
      const got =
        response instanceof Response ? 'Response.error()' : inspect(response, { depth: 0 });
      reportNoResponse(`The handler must give a Response, but it gave ${got.slice(0, 200)}`);
      return;
    }
    const source = takeSource(response);
    const body = this.request.method === 'HEAD' ? withoutBytes(source) : toOutgoing(source);
    const { status, statusText } = response;
    const last = !body.writer && this.#background === 0;
    const headers = listHeaders(response.headers);
    if (last) beforeFirstWait(undefined);
    else aboutToWait();
    if (body.writer && body.ref.from === 'guest' && body.ref.length === undefined)
      hooks.beforeStream?.(body.writer, response.headers.get('content-type'));
    this.#host.notify(
      'respond',
      { status, statusText, headers, body: body.ref, last },
      body.payload,
    );
    this.#host.markAnswered();
    this.#writer = body.writer;
    if (last) this.#responding = false;
  }

  #endResponse(): void {
    if (!this.#responding) return;
    this.#responding = false;
    this.#finishIfIdle();
  }

  #finishIfIdle(): void {
    if (!this.#responding && this.#background === 0) this.#host.notify('done', {});
  }
}
