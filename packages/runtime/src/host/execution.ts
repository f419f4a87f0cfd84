import { Readable } from 'node:stream';
import { discardBody } from '@cloche/common/bodies';
import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import { ClocheError, type ErrorCode, type Limits, type Span, overLimit } from '@cloche/protocol';
import { REQUEST_BODY } from '../abi/bounds.ts';
import type { Args } from '../abi/messages.ts';
import type { Program, Tracer } from '../ports.ts';
import type { Fault, Forwarded, FromWorker } from '../worker/messages.ts';
import { Calls, type Capabilities } from './calls.ts';
import { toWireResponse } from './wire-response.ts';
import type { WorkerHandle } from './worker-handle.ts';

export interface GuestRequest extends HttpRequest {
  id: string;
  clientAddress: string;
  tracer?: Tracer;
}

export interface Usage {
  cpuMs: number;
  spans: Span[];
  /** Also one that came after the response had begun. */
  fault?: ErrorCode;
}

export function toError({ code, message, stack }: Fault): ClocheError {
  return new ClocheError(code, message, { guestStack: stack });
}

/** The main thread's side of one request that a worker runs. */
export class Execution {
  /** Rejects with the fault if there is one before the headers, or with the reason of a hang-up. */
  readonly response = Promise.withResolvers<HttpResponse>();
  /** Resolves when the guest has let go of its instance. */
  readonly ended = Promise.withResolvers<void>();
  /** Resolves when the response's body is through as well. */
  readonly finished = Promise.withResolvers<Usage>();

  #program: Program;
  #request: GuestRequest;
  #can: Capabilities;
  #calls: Calls;
  #worker: WorkerHandle;
  #run: number;
  #deadline: NodeJS.Timeout;
  #streaming: Readable | null = null;
  #cpuMs: number | null = null;
  #responded = false;
  #failed: ErrorCode | undefined;

  constructor(
    program: Program,
    request: GuestRequest,
    capabilities: Capabilities,
    { worker, run }: { worker: WorkerHandle; run: number },
    limits: Limits,
  ) {
    this.#program = program;
    this.#request = request;
    this.#can = capabilities;
    this.#calls = new Calls(capabilities);
    this.#worker = worker;
    this.#run = run;
    this.#deadline = setTimeout(() => {
      const seen = `The request was still running after ${limits.WALL_MS} ms`;
      this.abort(new ClocheError('TIME_LIMIT', overLimit(seen, limits, 'WALL_MS')));
    }, limits.WALL_MS);

    const { method, url, headers, body, clientAddress, signal } = request;
    if (body) capabilities.streams.add(REQUEST_BODY, body);
    // A body that passes its limit fails the request, even if the program would catch the error.
    if (body instanceof Readable)
      body.once('error', (error) => error instanceof ClocheError && this.abort(error));
    signal.addEventListener('abort', this.#hangUp);
    worker.listen(run, (message) => this.#receive(message));
    const event = {
      type: 'request',
      id: request.id,
      method,
      url,
      headers,
      hasBody: body !== null,
      clientAddress,
    } as const;
    worker.post({ type: 'request', run, programId: program.id, event });
  }

  /** Ends everything at once, a body that is still on its way too. */
  abort(fault: ClocheError): void {
    this.#fail(fault);
    this.#streaming?.destroy(fault);
  }

  #hangUp = (): void => {
    this.response.reject(this.#request.signal.reason);
    this.#worker.post({ type: 'hangup', run: this.#run });
    this.#streaming?.destroy();
  };

  #fail(fault: ClocheError): void {
    if (this.#failed) return;
    this.#failed = fault.code;
    this.#logError(fault);
    this.response.reject(fault);
    if (this.#cpuMs === null) this.#worker.post({ type: 'stop', run: this.#run });
    this.#can.streams.abandon(() => fault);
  }

  #logError({ code, message, details }: ClocheError): void {
    const stack = details.guestStack ?? '';
    this.#program.emit({ type: 'error', requestId: this.#request.id, code, message, stack });
  }

  #receive(message: FromWorker): void {
    if (message.type === 'event') {
      this.#program.emit({ ...message.event, requestId: this.#request.id });
    } else if (message.type === 'guest') {
      if (!this.#failed) this.#act(message.message, message.data);
    } else {
      this.#cpuMs = message.cpuMs;
      if (message.fault) this.#fail(toError(message.fault));
      this.#calls.abortAll();
      this.#can.streams.abandon(() => new Error('The program ended before the body did'));
      this.ended.resolve();
      this.#finishIfThrough();
    }
  }

  #act(message: Forwarded, data: Uint8Array): void {
    switch (message.op) {
      case 'respond':
        return this.#respond(message.args, data);
      case 'cancel':
        return this.#calls.cancel(message.args.stream);
      case 'release':
        return this.#can.cache.release(message.args.ticket);
      case 'close': {
        const error = message.args.failed
          ? new TypeError('The stream of the body failed')
          : undefined;
        return this.#can.streams.close(message.args.stream, error);
      }
      default:
        void this.#calls.perform(message, data).then((result) => {
          if (this.#cpuMs === null)
            this.#worker.post({ type: 'reply', run: this.#run, id: message.id, ...result });
        });
    }
  }

  #respond(head: Args<'respond'>, payload: Uint8Array): void {
    let response: HttpResponse;
    let body: HttpResponse['body'] = null;
    try {
      body = this.#can.streams.claim(head.body, payload);
      response = toWireResponse(this.#request.method, head, body);
    } catch (error) {
      discardBody(body);
      return this.#fail(
        new ClocheError('GUEST_EXCEPTION', `The response cannot be sent: ${messageOf(error)}`),
      );
    }
    if (this.#request.signal.aborted) return discardBody(response.body);
    if (response.body instanceof Readable) this.#watchBody(response.body);
    this.#responded = true;
    this.response.resolve(response);
  }

  #watchBody(body: Readable): void {
    this.#streaming = body.on('error', ignore).once('close', () => {
      const { errored } = body;
      if (errored && !this.#failed && !this.#request.signal.aborted) {
        this.#logError(
          new ClocheError('GUEST_EXCEPTION', `The response was cut short: ${errored.message}`),
        );
      }
      this.#streaming = null;
      this.#finishIfThrough();
    });
  }

  #finishIfThrough(): void {
    if (this.#cpuMs === null || this.#streaming) return;
    // A guest that has tampered with its bootstrap can claim to be done without having answered.
    if (!this.#responded && !this.#request.signal.aborted) {
      this.#fail(new ClocheError('NO_RESPONSE', 'The program ended without a response'));
    }
    clearTimeout(this.#deadline);
    this.#request.signal.removeEventListener('abort', this.#hangUp);
    this.finished.resolve({
      cpuMs: this.#cpuMs,
      spans: this.#can.trace.finish(),
      fault: this.#failed,
    });
  }
}
