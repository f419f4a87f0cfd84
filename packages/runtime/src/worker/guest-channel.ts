import type { Cleaner } from '@cloche/common/text';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import { CHUNK_BYTES, HEAD_CHARS, MAX_DRAWS } from '../abi/bounds.ts';
import { NO_BYTES } from '../abi/bytes.ts';
import type { Declared, Draw, TurnEvent } from '../abi/messages.ts';
import type { Reply, WorkerScope } from '../capabilities/capability.ts';
import { asThrown } from '../capabilities/errors.ts';
import { type Answer, Sessions, toAnswer } from '../capabilities/sessions.ts';
import type { CodeNeeds, ListedOperation } from '../capabilities/table.ts';
import { type LifecycleMessage, malformed, parseMessage } from './guest-message.ts';
import { LogValve } from './log-valve.ts';
import { cleanValues } from './logged-values.ts';
import { type FromWorker, type OperationMessage, toPayload } from './messages.ts';
import { OpenCalls } from './open-calls.ts';

/** The engine throws this bare string for an allocation that it does not even try. */
const ENGINE_OUT_OF_MEMORY = 'out of memory';

export interface ChannelOptions {
  task: number;
  limits: Limits;
  clean: Cleaner;
  scope: WorkerScope<CodeNeeds>;
  post(message: FromWorker): void;
  deliver(event: TurnEvent, data?: Uint8Array): void;
  fail(fault: ClocheError): void;
}

/** Acts on what a guest sends during one task, and knows what the guest is still waiting for. */
export class GuestChannel implements Disposable {
  /** The guest has finished its response and its `waitUntil` work. */
  done = false;
  holding = false;
  readonly calls: OpenCalls;
  draws: Draw[] | undefined;
  schedules: Declared | undefined;
  #options: ChannelOptions;
  #log: LogValve;
  #sessions: Sessions;
  #cancelTimer: (() => void) | null = null;
  #responded = false;
  #upgraded = false;
  #responseStream: number | null = null;

  constructor(options: ChannelOptions) {
    const { task, limits, scope } = options;
    this.#options = options;
    this.calls = new OpenCalls(limits);
    this.#log = new LogValve(limits.LOG_EVENTS, (event) =>
      options.post({ type: 'event', task, event }),
    );
    this.#sessions = new Sessions(scope, (error) => options.post({ type: 'error', task, error }));
  }

  /** Calls that were never awaited are seen through. Timers keep only an unfinished guest alive. */
  get expectsMore(): boolean {
    if (this.done) return this.calls.activeCount > 0;
    return this.calls.count > 0 || this.#cancelTimer !== null;
  }

  /** What a guest that is neither done nor waiting for anything has failed to do. */
  get unfinished(): string {
    if (this.#upgraded) return 'Nothing listens to the WebSocket, since accept() was never called';
    if (this.#responseStream !== null) return 'The response body was never closed';
    return this.#responded
      ? 'A promise given to waitUntil never settles'
      : 'The handler never answers';
  }

  receive(json: string, data: Uint8Array): void {
    const { listed, message } = parseMessage(json);
    if (!listed) return this.#lifecycle(message, json.length, data);
    const { operation } = listed;
    if (operation.mode === 'question') throw malformed();
    if (operation.mode === 'call' && message.id !== undefined) {
      const refusal = this.calls.open(message.id, operation.bounds ?? {}, json.length, data.length);
      if (refusal) return this.#reply(message.id, { outcome: { error: asThrown(refusal) } });
    } else if (json.length > HEAD_CHARS || data.length > 0) {
      throw malformed();
    }
    this.#upgraded ||= message.op === 'socket.accept';
    this.#dispatch(listed, message, data);
  }

  answer(json: string, payload: Uint8Array): [string, Uint8Array] {
    const { listed, message } = parseMessage(json);
    if (listed?.operation.mode !== 'question') throw malformed();
    let answer: Answer;
    try {
      answer = toAnswer(this.#sessions.perform<Reply>(listed, message.args, payload));
    } catch (error) {
      answer = this.#sessions.toFailure(listed, error);
    }
    return [JSON.stringify(answer.outcome), answer.data ?? NO_BYTES];
  }

  renew(): void {
    this.#log.renew();
  }

  [Symbol.dispose](): void {
    this.#cancelTimer?.();
    this.#sessions[Symbol.dispose]();
    this.#log.close();
  }

  #dispatch(listed: ListedOperation, message: OperationMessage, data: Uint8Array): void {
    const { task } = this.#options;
    const { id, args } = message;
    if (listed.capability.thread === 'main')
      return this.#options.post({ type: 'operation', task, message, data: toPayload(data) });
    if (id === undefined) return this.#sessions.perform<void>(listed, args, data);
    void Promise.try(() => this.#sessions.perform<Promise<Reply>>(listed, args, data)).then(
      (reply) => this.#reply(id, toAnswer(reply)),
      (error: unknown) => this.#reply(id, this.#sessions.toFailure(listed, error)),
    );
  }

  #reply(id: number, { outcome, data }: Answer): void {
    this.#options.deliver({ type: 'reply', id, ...outcome }, data);
  }

  #lifecycle(notice: LifecycleMessage, jsonChars: number, data: Uint8Array): void {
    const options = this.#options;
    switch (notice.op) {
      case 'log': {
        const { level, message, values } = notice.args;
        return this.#log.add({
          type: 'log',
          level,
          message: options.clean(message),
          ...(values && {
            values: cleanValues(values, options.clean, options.limits.LOG_LINE_BYTES),
          }),
        });
      }
      case 'error': {
        const { code, message, stack, fatal } = notice.args;
        if (fatal && message === ENGINE_OUT_OF_MEMORY) {
          const seen = 'The program asked for more memory than WebAssembly can address';
          return options.fail(
            new ClocheError('MEMORY_LIMIT', overLimit(seen, options.limits, 'MEMORY_MB')),
          );
        }
        if (fatal) return options.fail(new ClocheError(code, message, { guestStack: stack }));
        return this.#log.add({
          type: 'error',
          code,
          message: options.clean(message),
          stack: options.clean(stack),
        });
      }
      case 'timer':
        return this.#setTimer(notice.args.ms);
      case 'draw':
        if ((this.draws ??= []).length < MAX_DRAWS) this.draws.push(notice.args);
        return;
      case 'schedules':
        this.schedules = notice.args;
        return;
      case 'hold':
        this.holding = true;
        this.done = false;
        return;
      case 'done':
        this.done = true;
        return;
      case 'respond':
        if (this.#responded) throw new Error('The program answered twice');
        this.#responded = true;
        this.done ||= notice.args.last === true;
        if (notice.args.body.from === 'guest') this.#responseStream = notice.args.body.stream;
        break;
      case 'close':
        if (notice.args.stream === this.#responseStream) this.#responseStream = null;
        break;
    }
    if (jsonChars > HEAD_CHARS || data.length > CHUNK_BYTES) {
      const message = `The response's headers take ${jsonChars} characters; the limit is ${HEAD_CHARS}`;
      return options.fail(new ClocheError('GUEST_EXCEPTION', message));
    }
    options.post({ type: 'lifecycle', task: options.task, message: notice, data: toPayload(data) });
  }

  #setTimer(ms: number | null): void {
    this.#cancelTimer?.();
    this.#cancelTimer = null;
    if (ms === null) return;
    const fire = (): void => {
      this.#cancelTimer = null;
      this.#options.deliver({ type: 'timer' });
    };
    if (ms === 0) {
      const immediate = setImmediate(fire);
      this.#cancelTimer = () => clearImmediate(immediate);
    } else {
      const timeout = setTimeout(fire, ms);
      this.#cancelTimer = () => clearTimeout(timeout);
    }
  }
}
