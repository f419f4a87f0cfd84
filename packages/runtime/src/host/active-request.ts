import { Readable, finished } from 'node:stream';
import { discardBody } from '@cloche/common/bodies';
import { declaredLength } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import { ClocheError, type ErrorCode, type HeaderList, type LogLevel } from '@cloche/protocol';
import { REQUEST_BODY } from '../abi/bounds.ts';
import { NO_BYTES } from '../abi/bytes.ts';
import type { Args, Message } from '../abi/messages.ts';
import type { BodyTable, Outgoing } from '../bodies/body-table.ts';
import { GuestStream } from '../bodies/guest-stream.ts';
import { toWireResponse } from '../bodies/wire-response.ts';
import type { MainScope } from '../capabilities/capability.ts';
import { acceptSocket } from '../net/websocket-handshake.ts';
import type { Fault, OperationMessage, TaskEnd } from '../worker/messages.ts';
import type { ConnectionKind, Slot } from './connections.ts';
import { Dispatcher } from './dispatcher.ts';
import type { GuestRequest, RequestScope, Usage } from './guest-request.ts';
import { type Program, keyOf } from './program.ts';
import { RequestLifetime } from './request-lifetime.ts';
import { Trace } from './trace.ts';
import { notAHandshake } from './upgrade.ts';
import type { TaskListener, WorkerHandle } from './worker-handle.ts';
import type { Assignment } from './worker-pool.ts';

const FLUSH_MS = 1000;

export function toError({ code, message, stack }: Fault): ClocheError {
  return new ClocheError(code, message, { guestStack: stack });
}

/** The main thread's side of one request that a worker runs. */
export class ActiveRequest {
  /** Rejects with the fault if there is one before the headers, or with the reason of a hang-up. */
  readonly response = Promise.withResolvers<HttpResponse>();
  /** Resolves when the guest has let go of its instance, with any first uses to warm. */
  readonly ended = Promise.withResolvers<number[] | undefined>();
  /** Resolves when the response's body is through as well. */
  readonly finished = Promise.withResolvers<Usage>();
  readonly task: number;

  #program: Program;
  #request: GuestRequest;
  #scope: RequestScope;
  #bodies: BodyTable;
  #trace: Trace;
  #dispatcher: Dispatcher;
  #worker: WorkerHandle;
  #lifetime: RequestLifetime;
  #socket: 'open' | 'closed' | undefined;
  #streaming: Readable | null = null;
  #cpuMs: number | null = null;
  #responded = false;
  /** The response waits until its length is known. */
  #measuring = false;
  #failed: ErrorCode | undefined;

  constructor(
    request: GuestRequest,
    scope: RequestScope,
    { worker, task }: Assignment,
    onError: (error: unknown) => void,
  ) {
    const { program, limits, bodies } = scope;
    this.#program = program;
    this.#request = request;
    this.#scope = scope;
    this.#bodies = bodies;
    this.#trace = new Trace(program.clean, request.tracer);
    this.#worker = worker;
    this.task = task;
    this.#lifetime = new RequestLifetime(limits, {
      admit: (kind) => this.#hold(kind),
      renew: () => this.#renew(),
      warn: (message) => this.#log('warn', message),
      abort: (fault) => this.abort(fault),
    });
    const own = {
      lifetime: this.#lifetime,
      clean: program.clean,
      log: this.#log,
      upgrade: this.#upgrade,
    };
    this.#dispatcher = new Dispatcher(Object.assign(scope, own), this.#trace, onError);

    const { method, url, headers, body, clientAddress, signal } = request;
    if (body) bodies.add(REQUEST_BODY, body, declaredLength(headers));
    // A body that passes its limit fails the request, even if the program would catch the error.
    if (body instanceof Readable)
      body.once('error', (error) => error instanceof ClocheError && this.abort(error));
    signal.addEventListener('abort', this.#hangUp);
    worker.listen(task, this.#receive);
    const event = {
      type: 'request',
      id: request.id,
      method,
      url,
      headers,
      hasBody: body !== null,
      clientAddress,
      scheduled: request.scheduled,
    } as const;
    worker.post({ type: 'request', task, key: keyOf(program), event });
  }

  get version(): number {
    return this.#program.version;
  }

  /** Ends everything at once, a body that is still on its way too. */
  abort(fault: ClocheError): void {
    this.#fail(fault);
    this.#cutStream(fault);
  }

  /** Closes its connection if it is held, since it would never end by itself. */
  shutDown(): void {
    if (!this.#lifetime.held) return;
    this.#lifetime.cutOff('shutdown');
    if (this.#streaming) this.#worker.post({ type: 'hangup', task: this.task });
    this.#cutStream();
  }

  /** A held stream that its listener has just completed gets a moment to reach the client. */
  #cutStream(fault?: ClocheError): void {
    const body = this.#streaming;
    if (this.#lifetime.held && body instanceof GuestStream && body.isComplete)
      setTimeout(() => body.destroy(), FLUSH_MS).unref();
    else body?.destroy(fault);
  }

  #hold(kind: ConnectionKind): Slot {
    const slot = this.#scope.admit(kind);
    this.#worker.post({ type: 'measure', task: this.task });
    if (kind === 'stream') this.#request.onHold?.();
    return slot;
  }

  #renew(): void {
    this.#scope.quota.renew();
    this.#worker.post({ type: 'renew', task: this.task });
  }

  #log = (level: LogLevel, text: string): void => {
    const message = this.#program.clean(text);
    this.#program.emit({ type: 'log', requestId: this.#request.id, level, message });
  };

  #upgrade: MainScope['upgrade'] = (own: HeaderList) => {
    const { upgrade, headers, url, signal } = this.#request;
    if (this.#responded) throw new TypeError('The request has been answered already');
    if (!upgrade) throw this.#refuse(notAHandshake());
    signal.throwIfAborted();
    const refusal = this.#connect('socket');
    if (refusal) throw refusal;
    const sent = upgrade.completeHeaders(own);
    const socket = acceptSocket(upgrade.connection, headers, sent, this.#scope.limits);
    this.#responded = this.#scope.chain.answered = true;
    this.response.resolve({ status: 101, statusText: '', headers: own, body: null });
    const onClose = (): void => {
      this.#socket = 'closed';
      this.#lifetime.disconnect();
      this.#finishIfThrough();
    };
    if (!socket) {
      onClose();
      throw new TypeError('The client has disconnected');
    }
    this.#socket = 'open';
    const { pathname, search } = new URL(url);
    return { socket: socket.once('close', onClose), path: pathname + search };
  };

  /** Gives the refusal, with which the request has then failed. */
  #connect(kind: ConnectionKind): ClocheError | undefined {
    try {
      this.#lifetime.connect(kind);
      return undefined;
    } catch (refusal) {
      return this.#refuse(refusal as ClocheError);
    }
  }

  #refuse(refusal: ClocheError): ClocheError {
    this.#fail(refusal);
    return refusal;
  }

  #hangUp = (): void => {
    // The program hears of that from its socket.
    if (this.#socket) return;
    this.#lifetime.disconnect();
    this.response.reject(this.#request.signal.reason);
    this.#worker.post({ type: 'hangup', task: this.task });
    this.#streaming?.destroy();
  };

  #fail(fault: ClocheError): void {
    if (this.#failed) return;
    this.#failed = fault.code;
    // Expiry is the usual end of a held request.
    if (fault.code !== 'EXPIRED' || !this.#lifetime.held) this.#logError(fault);
    this.#lifetime.cutOff(fault);
    this.response.reject(fault);
    if (this.#cpuMs === null) this.#worker.post({ type: 'stop', task: this.task });
    this.#bodies.abandon(() => fault);
  }

  #logError({ code, message, details }: ClocheError): void {
    const stack = details.guestStack ?? '';
    this.#program.emit({ type: 'error', requestId: this.#request.id, code, message, stack });
  }

  #receive: TaskListener = (message) => {
    if (!this.#failed) this.#lifetime.checkDeadline();
    switch (message.type) {
      case 'event':
        return this.#program.emit({ ...message.event, requestId: this.#request.id });
      case 'operation':
        return this.#failed ? undefined : this.#dispatch(message.message, message.data);
      case 'lifecycle':
        return this.#failed ? undefined : this.#lifecycle(message.message, message.data);
      case 'measured':
        return this.#lifetime.resize(message.privateBytes);
      case 'ended':
        return this.#end(message);
    }
  };

  /** The one place where a guest's hold on the host ends, whatever ended the guest. */
  #end({ cpuMs, fault, firstUses }: TaskEnd): void {
    this.#cpuMs = cpuMs;
    if (fault) this.#fail(toError(this.#dispatcher.blame(fault)));
    this.#dispatcher[Symbol.dispose]();
    this.#bodies.abandon(() => new Error('The program ended before the body did'));
    this.#lifetime.endGuest();
    this.ended.resolve(firstUses);
    this.#finishIfThrough();
  }

  #dispatch(message: OperationMessage, data: Uint8Array = NO_BYTES): void {
    const { id } = message;
    if (id === undefined) return this.#dispatcher.notify(message, data);
    void this.#dispatcher.call(message, data).then((answer) => {
      if (this.#cpuMs === null)
        this.#worker.post({ type: 'reply', task: this.task, id, ...answer });
    });
  }

  #lifecycle({ op, args }: Message<'respond' | 'close'>, data: Uint8Array = NO_BYTES): void {
    if (op === 'respond') return this.#respond(args, data);
    const error = args.failed ? new TypeError('The stream of the body failed') : undefined;
    this.#bodies.close(args.stream, error);
  }

  #respond(head: Args<'respond'>, payload: Uint8Array): void {
    let outgoing: Outgoing | undefined;
    try {
      if (this.#responded) throw new TypeError('The request has been answered already');
      outgoing = this.#bodies.claim(head.body, payload);
      const response = toWireResponse(this.#request.method, head, outgoing, this.#scope);
      this.#responded = true;
      this.#scope.chain.answered = true;
      if (response instanceof Promise) this.#sendOnceMeasured(response);
      else this.#send(response);
    } catch (error) {
      discardBody(outgoing?.body ?? null);
      this.#fail(
        new ClocheError('GUEST_EXCEPTION', `The response cannot be sent: ${messageOf(error)}`),
      );
    }
  }

  #sendOnceMeasured(measured: Promise<HttpResponse>): void {
    this.#measuring = true;
    void measured.then((response) => {
      this.#measuring = false;
      this.#send(response);
      this.#finishIfThrough();
    });
  }

  #send(response: HttpResponse): void {
    if (this.#failed || this.#request.signal.aborted) return discardBody(response.body);
    if (!(response.body instanceof Readable)) this.#lifetime.disconnect();
    else if (this.#connect('stream')) return discardBody(response.body);
    else this.#watchBody(response.body);
    this.response.resolve(response);
  }

  #watchBody(body: Readable): void {
    this.#streaming = body.on('error', ignore);
    finished(body, () => {
      const { errored } = body;
      if (errored && !this.#failed && !this.#request.signal.aborted) {
        this.#logError(
          new ClocheError('GUEST_EXCEPTION', `The response was cut short: ${errored.message}`),
        );
      }
      this.#streaming = null;
      this.#lifetime.disconnect();
      this.#finishIfThrough();
    });
  }

  #finishIfThrough(): void {
    if (this.#cpuMs === null || this.#streaming || this.#measuring || this.#socket === 'open')
      return;
    // A guest that has tampered with its bootstrap can claim to be done without having answered.
    if (!this.#responded && !this.#request.signal.aborted) {
      this.#fail(new ClocheError('NO_RESPONSE', 'The program ended without a response'));
    }
    this.#lifetime.finish();
    this.#request.signal.removeEventListener('abort', this.#hangUp);
    this.finished.resolve({
      cpuMs: this.#cpuMs,
      spans: this.#trace.finish(),
      fault: this.#failed,
    });
  }
}
