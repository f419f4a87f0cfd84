import type { LogLevel } from '@cloche/protocol';
import { NO_BYTES } from '../../abi/bytes.ts';
import type { Args, CallName, NoticeName, Outcome, TurnEvent } from '../../abi/messages.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { Timers } from './timers.ts';

export type Reply = Outcome & { data: Uint8Array };

/**
 * Lets code that blocks speak the protocol of turns. A turn lasts until the program has to wait
 * again, so all that it does is on the request's clock and in its share of the thread.
 */
export class HostChannel {
  /** How many events have arrived. */
  events = 0;
  readonly timers = new Timers((ms) => this.notify('timer', { ms }));
  /** For work that goes on beside the program. It runs before the program is woken. */
  afterEvent: (() => void) | undefined;
  #host: InstanceHost;
  #callbacks = new Map<number, (reply: Reply) => void>();
  #lastId = 0;
  #waiting: { ready: () => boolean; resume: () => void } | undefined;
  #turn = Promise.withResolvers<void>();

  constructor(host: InstanceHost) {
    this.#host = host;
  }

  /** The first turn. */
  begin(program: () => Promise<void>): Promise<void> {
    program().then(
      () => this.#turn.resolve(),
      (error: unknown) => this.#turn.reject(error),
    );
    return this.#turn.promise;
  }

  async turn(event: TurnEvent, data: Uint8Array): Promise<void> {
    this.events++;
    if (event.type === 'timer') this.timers.fire();
    if (event.type === 'reply') {
      this.#callbacks.get(event.id)?.({ ...event, data });
      this.#callbacks.delete(event.id);
    }
    this.afterEvent?.();
    if (!this.#waiting?.ready()) return;
    this.#turn = Promise.withResolvers();
    this.#waiting.resume();
    this.#waiting = undefined;
    await this.#turn.promise;
  }

  async until(ready: () => boolean): Promise<void> {
    if (ready()) return;
    this.#turn.resolve();
    await new Promise<void>((resume) => (this.#waiting = { ready, resume }));
  }

  notify<Op extends NoticeName>(op: Op, args: Args<Op>, data: Uint8Array = NO_BYTES): void {
    this.#host.send(JSON.stringify({ op, args }), data);
  }

  log(level: LogLevel, message: string): void {
    this.notify('log', { level, message });
  }

  call<Op extends CallName>(
    op: Op,
    args: Args<Op>,
    data: Uint8Array,
    then: (reply: Reply) => void,
  ): void {
    this.#callbacks.set(++this.#lastId, then);
    this.#host.send(JSON.stringify({ op, id: this.#lastId, args }), data);
  }

  /** Blocks the program until `start` has its result. */
  async wait<Result>(start: (done: (result: Result) => void) => void): Promise<Result> {
    const results: Result[] = [];
    start((result) => results.push(result));
    await this.until(() => results.length > 0);
    return results[0] as Result;
  }

  ask<Op extends CallName>(op: Op, args: Args<Op>, data: Uint8Array = NO_BYTES): Promise<Reply> {
    return this.wait((done) => this.call(op, args, data, done));
  }
}
