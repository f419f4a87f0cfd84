import type { Cleaner } from '@cloche/common/text';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import { CHUNK_BYTES } from '../abi/bounds.ts';
import type { Call, Notice, Outcome, TurnEvent } from '../abi/messages.ts';
import { parseSent } from './guest-message.ts';
import { LogValve } from './log-valve.ts';
import type { FromWorker } from './messages.ts';
import { MAX_HEAD_CHARS, OpenCalls } from './open-calls.ts';
import { Coders } from './services/compression.ts';
import { toOutcome } from './services/questions.ts';
import { type Payer, callSubtle } from './services/subtle.ts';

/** The engine throws this bare string for an allocation that it does not even try. */
const ENGINE_OUT_OF_MEMORY = 'out of memory';

export interface ConversationLinks {
  run: number;
  limits: Limits;
  clean: Cleaner;
  post(message: FromWorker): void;
  payer: Payer;
  deliver(event: TurnEvent, data?: Uint8Array): void;
  fail(fault: ClocheError): void;
}

/** Acts on what a guest sends during one run, and knows what the guest is still waiting for. */
export class Conversation {
  /** The guest has finished its response and its `waitUntil` work. */
  done = false;
  holding = false;
  readonly calls: OpenCalls;
  #links: ConversationLinks;
  #log: LogValve;
  #coders: Coders | undefined;
  #cancelTimer: (() => void) | null = null;
  #responded = false;
  #responseStream: number | null = null;

  constructor(links: ConversationLinks) {
    this.#links = links;
    this.calls = new OpenCalls(links.limits);
    this.#log = new LogValve(links.limits.LOG_EVENTS, (event) =>
      links.post({ type: 'event', run: links.run, event }),
    );
  }

  /** Calls that were never awaited are seen through. Timers keep only an unfinished guest alive. */
  get expectsMore(): boolean {
    return this.calls.count > 0 || (!this.done && this.#cancelTimer !== null);
  }

  /** What a guest that is neither done nor waiting for anything has failed to do. */
  get unfinished(): string {
    if (this.#responseStream !== null) return 'The response body was never closed';
    return this.#responded
      ? 'A promise given to waitUntil never settles'
      : 'The handler never answers';
  }

  receive(json: string, data: Uint8Array): void {
    const message = parseSent(json);
    if ('id' in message) this.#call(message, json.length, data);
    else this.#notice(message, json.length, data);
  }

  close(): void {
    this.#cancelTimer?.();
    this.#coders?.close();
    this.#log.close();
  }

  #call(call: Call, jsonChars: number, data: Uint8Array): void {
    const refusal = this.calls.open(call, jsonChars, data.length);
    const links = this.#links;
    const reply = (outcome: Outcome, bytes?: Uint8Array): void =>
      links.deliver({ type: 'reply', id: call.id, ...outcome }, bytes);
    const settle = (work: Promise<{ value: unknown; data?: Uint8Array }>): void =>
      void work.then(
        (result) => reply({ value: result.value }, result.data),
        (error: unknown) => reply(toOutcome(error)),
      );
    if (refusal) reply(toOutcome(refusal));
    else if (call.op === 'subtle') settle(callSubtle(call.args, data, links.payer));
    else if (call.op === 'zlib')
      settle((this.#coders ??= new Coders()).step(call.args, data, links.payer));
    else links.post({ type: 'guest', run: links.run, message: call, data });
  }

  #notice(notice: Notice, jsonChars: number, data: Uint8Array): void {
    const links = this.#links;
    switch (notice.op) {
      case 'log':
        return this.#log.add({
          type: 'log',
          level: notice.args.level,
          message: links.clean(notice.args.message),
        });
      case 'error': {
        const { code, message, stack, fatal } = notice.args;
        if (fatal && message === ENGINE_OUT_OF_MEMORY) {
          const seen = 'The program asked for more memory than WebAssembly can address';
          return links.fail(
            new ClocheError('MEMORY_LIMIT', overLimit(seen, links.limits, 'MEMORY_MB')),
          );
        }
        if (fatal) return links.fail(new ClocheError(code, message, { guestStack: stack }));
        return this.#log.add({
          type: 'error',
          code,
          message: links.clean(message),
          stack: links.clean(stack),
        });
      }
      case 'timer':
        return this.#setTimer(notice.args.ms);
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
      case 'cancel':
      case 'release':
        break;
    }
    if (jsonChars > MAX_HEAD_CHARS || data.length > CHUNK_BYTES) {
      const message = `The response's headers take ${jsonChars} characters; the limit is ${MAX_HEAD_CHARS}`;
      return links.fail(new ClocheError('GUEST_EXCEPTION', message));
    }
    links.post({ type: 'guest', run: links.run, message: notice, data });
  }

  #setTimer(ms: number | null): void {
    this.#cancelTimer?.();
    this.#cancelTimer = null;
    if (ms === null) return;
    const fire = (): void => {
      this.#cancelTimer = null;
      this.#links.deliver({ type: 'timer' });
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
