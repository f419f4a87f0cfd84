import type { MemoryBudget } from '@cloche/common/memory-budget';
import { type Cleaner, messageOf } from '@cloche/common/text';
import { ClocheError, type Limits } from '@cloche/protocol';
import type { Outcome, TurnEvent } from '../abi/messages.ts';
import type { Tenant } from '../guests/javascript/instance.ts';
import type { Snapshot } from '../sandbox/reset/snapshot.ts';
import type { Scheduler } from '../sandbox/scheduler.ts';
import { Allowance } from '../sandbox/task-budget.ts';
import { Conversation } from './conversation.ts';
import { parseQuestion } from './guest-message.ts';
import type { Guest, Guests } from './guests.ts';
import { type LoadedProgram, PULSE, type ProgramInfo, type RunEnd } from './messages.ts';
import type { Outbox } from './outbox.ts';
import { answer } from './services/questions.ts';

/** How long a handler without `waitUntil` work gets to tidy up after its client has left. */
const HANGUP_GRACE_MS = 100;
const KEPT_OUTPUT_CHARS = 300;
const NO_BYTES = new Uint8Array();

/** What all runs on a worker share. */
export interface Workshop {
  limits: Limits;
  scheduler: Scheduler;
  guests: Guests;
  growth: MemoryBudget;
  pulse: Int32Array;
  outbox: Outbox;
}

/** With neither a snapshot nor a module, the run is top-level code, and ends by taking a snapshot. */
export interface RunProgram extends ProgramInfo, Partial<Omit<LoadedProgram, keyof ProgramInfo>> {
  clean: Cleaner;
  /** Whose share of the thread and of memory it uses. */
  payer: string;
}

/** One request, or one evaluation of top-level code, on an instance of its own. */
export class Run implements Tenant {
  #id: number;
  #program: RunProgram;
  #shop: Workshop;
  #allowance: Allowance;
  #conversation: Conversation;
  #inbox: { event: TurnEvent; data: Uint8Array }[] = [];
  #wake: (() => void) | null = null;
  #fault: ClocheError | null = null;
  #stopped = false;
  #hungUp = false;
  #output = '';

  constructor(id: number, program: RunProgram, shop: Workshop) {
    this.#id = id;
    this.#program = program;
    this.#shop = shop;
    this.#allowance = new Allowance(program.payer, this.#startBytes, shop.limits, shop.growth);
    this.#conversation = new Conversation({
      run: id,
      limits: shop.limits,
      clean: program.clean,
      post: (message) => shop.outbox.add(message),
      deliver: (event, data) => this.deliver(event, data),
      payer: {
        name: program.payer,
        waiting: () => !this.#stopped,
        charge: (ms) => {
          this.#allowance.cpu.add(ms);
          this.#checkCpu();
        },
      },
      fail: (fault) => this.stop(fault),
    });
  }

  get #startBytes(): number {
    return this.#program.memoryBytes ?? this.#shop.guests.blankBytes;
  }

  /** Works through the events until the guest has nothing left to wait for. Never rejects. */
  async execute(): Promise<RunEnd> {
    const { guests, scheduler } = this.#shop;
    const { module, env } = this.#program;
    let guest: Guest | undefined;
    let snapshot: Snapshot | undefined;
    try {
      for (let next = await this.#nextEvent(); next; next = await this.#nextEvent()) {
        await scheduler.admit(this.#program.payer, 'fresh');
        if (this.#stopped) break;
        guest ??= module
          ? guests.openModule(this, module, env)
          : await guests.openScript(this, this.#program.snapshot);
        this.#beginSlice();
        await guest.turn(next.event, next.data);
        this.#endSlice();
        const event = guest.followUp?.();
        if (event) this.#inbox.unshift({ event, data: NO_BYTES });
        if (this.#inbox.length > 0 || !this.#conversation.done || this.#conversation.expectsMore)
          this.#checkCpu();
      }
      if (!this.#program.snapshot && !this.#stopped) snapshot = guest?.capture?.();
      guest?.leave(true);
    } catch (error) {
      this.#endSlice();
      this.stop(this.#toTrap(error));
      guest?.leave(false);
    }
    this.#stopped = true;
    this.#allowance.release();
    this.#conversation.close();
    return { cpuMs: this.#allowance.cpu.usedMs, fault: this.#describeFault(), snapshot };
  }

  deliver(event: TurnEvent, data: Uint8Array = NO_BYTES): void {
    this.#inbox.push({ event, data });
    this.#wake?.();
  }

  reply(id: number, outcome: Outcome, data?: Uint8Array): void {
    this.deliver({ type: 'reply', id, ...outcome }, data);
  }

  hangUp(): void {
    this.#hungUp = true;
    this.deliver({ type: 'hangup' });
    setTimeout(() => this.#conversation.holding || this.stop(), HANGUP_GRACE_MS);
  }

  /** Only the first reason counts. */
  stop(fault?: ClocheError): void {
    if (this.#stopped) return;
    this.#stopped = true;
    this.#fault = fault ?? null;
    this.#wake?.();
  }

  send(json: string, data: Uint8Array): void {
    if (!this.#stopped) this.#conversation.receive(json, data);
  }

  ask(json: string, data: Uint8Array): [string, Uint8Array] {
    return answer(parseQuestion(json), data, {
      program: this.#program,
      cpuMs: this.#allowance.cpu.runningMs,
    });
  }

  /** Other events stay in the inbox until the turn is over. */
  async wait(id: number): Promise<[string, Uint8Array]> {
    this.#endSlice();
    for (this.#checkCpu(); !this.#stopped;) {
      const index = this.#inbox.findIndex(({ event }) => event.type === 'reply' && event.id === id);
      const [reply] = index < 0 ? [] : this.#inbox.splice(index, 1);
      if (reply) {
        this.#conversation.calls.close(id);
        await this.#resume('fresh');
        return [JSON.stringify(reply.event), reply.data];
      }
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    throw new Error('The run was stopped');
  }

  print(text: string): void {
    this.#output = (this.#output + text).slice(-KEPT_OUTPUT_CHARS);
  }

  checkTime(): boolean {
    this.#shop.outbox.flushIfOverdue();
    return this.#allowance.cpu.sliceOver;
  }

  async pause(): Promise<void> {
    this.#endSlice();
    this.#checkCpu();
    await this.#resume('paused');
  }

  allowMemory(totalBytes: number): void {
    try {
      this.#allowance.checkMemory(totalBytes);
    } catch (fault) {
      // jco's bindings may wrap what is thrown through them, so the reason is noted here.
      this.stop(fault as ClocheError);
      throw fault;
    }
  }

  async #resume(kind: 'fresh' | 'paused'): Promise<void> {
    if (!this.#stopped) await this.#shop.scheduler.admit(this.#program.payer, kind);
    if (this.#stopped) throw new Error('The run was stopped');
    this.#beginSlice();
  }

  #checkCpu(): void {
    try {
      this.#allowance.checkCpu();
    } catch (fault) {
      this.stop(fault as ClocheError);
    }
  }

  async #nextEvent(): Promise<{ event: TurnEvent; data: Uint8Array } | undefined> {
    const conversation = this.#conversation;
    while (!this.#stopped) {
      const next = this.#inbox.shift();
      if (next?.event.type === 'reply') conversation.calls.close(next.event.id);
      if (next) return next;
      if (!conversation.expectsMore) {
        if (!conversation.done) this.stop(this.#stalled());
        break;
      }
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    return undefined;
  }

  #stalled(): ClocheError | undefined {
    if (this.#hungUp) return undefined;
    const what = this.#program.snapshot
      ? this.#conversation.unfinished
      : 'Top-level code never finishes';
    return new ClocheError(
      'NO_RESPONSE',
      `${what}: the program waits, but no timer or I/O is pending`,
    );
  }

  #beginSlice(): void {
    Atomics.store(this.#shop.pulse, PULSE.runningNow, this.#id);
    this.#allowance.cpu.start();
  }

  #endSlice(): void {
    this.#allowance.cpu.stop();
    Atomics.store(this.#shop.pulse, PULSE.runningNow, 0);
  }

  #toTrap(error: unknown): ClocheError {
    if (error instanceof ClocheError) return error;
    const output = this.#output.trim();
    return new ClocheError(
      'GUEST_TRAP',
      `The engine stopped: ${messageOf(error)}${output && `\n${output}`}`,
    );
  }

  #describeFault(): RunEnd['fault'] {
    if (!this.#fault) return undefined;
    const { code, message, details } = this.#fault;
    const { clean } = this.#program;
    return { code, message: clean(message), stack: clean(details.guestStack ?? '') };
  }
}
