import type { MemoryBudget } from '@cloche/common/memory-budget';
import { type Cleaner, messageOf } from '@cloche/common/text';
import { ClocheError, type Limits } from '@cloche/protocol';
import { NO_BYTES } from '../abi/bytes.ts';
import type { Outcome, TurnEvent } from '../abi/messages.ts';
import type { Guest, Runner } from '../guests/guest-kind.ts';
import type { LoadedCode } from '../guests/table.ts';
import type { InstanceHost } from '../sandbox/instance-host.ts';
import type { Snapshot } from '../sandbox/reset/snapshot.ts';
import type { Scheduler } from '../sandbox/scheduler.ts';
import { TaskBudget } from '../sandbox/task-budget.ts';
import { Footprint } from './footprint.ts';
import { GuestChannel } from './guest-channel.ts';
import type { LoadedProgram, TaskEnd } from './messages.ts';
import type { Outbox } from './outbox.ts';
import type { Pulse } from './pulse.ts';

/** How long a handler without `waitUntil` work gets to tidy up after its client has left. */
const HANGUP_GRACE_MS = 100;
const KEPT_OUTPUT_CHARS = 300;

interface Delivery {
  event: TurnEvent;
  data: Uint8Array;
}

/** What all tasks on a worker share. */
export interface WorkerContext {
  limits: Limits;
  scheduler: Scheduler;
  growth: MemoryBudget;
  pulse: Pulse;
  outbox: Outbox;
}

export interface TaskProgram extends LoadedProgram {
  /** Top-level code and warming end with a snapshot being taken. */
  purpose: 'request' | 'snapshot';
  runner: Runner<LoadedCode>;
  clean: Cleaner;
  /** Whose share of the thread and of memory it uses. */
  account: string;
}

/** One use of an instance: a request, a program's top-level code, or its warming. */
export class Task implements InstanceHost {
  #id: number;
  #program: TaskProgram;
  #context: WorkerContext;
  #budget: TaskBudget;
  #channel: GuestChannel;
  #inbox: Delivery[] = [];
  #wake: (() => void) | null = null;
  #fault: ClocheError | null = null;
  #stopped = false;
  /** Set once the client has left. */
  #grace: NodeJS.Timeout | undefined;
  #output = '';
  /** Set once the task is held. */
  #footprint: Footprint | undefined;
  #renewalDue = false;

  constructor(id: number, program: TaskProgram, context: WorkerContext) {
    const { account, code, clean } = program;
    this.#id = id;
    this.#program = program;
    this.#context = context;
    this.#budget = new TaskBudget(account, code.memoryBytes, context.limits, context.growth);
    this.#channel = new GuestChannel({
      task: id,
      limits: context.limits,
      clean,
      scope: {
        code,
        account,
        cpuMs: () => this.#budget.cpu.runningMs,
        reserveMemory: (bytes) => this.#budget.reserve(bytes),
        billPoolWork: (startedAt, estimateMs) => {
          this.#budget.cpu.add(Math.min(performance.now() - startedAt, estimateMs));
          this.#checkCpu();
        },
      },
      post: (message) => context.outbox.add(message),
      deliver: (event, data) => this.deliver(event, data),
      fail: (fault) => this.stop(fault),
    });
  }

  get limits(): Limits {
    return this.#context.limits;
  }

  /** Works through the events until the guest has nothing left to wait for. Never rejects. */
  execute(first: TurnEvent, data: Uint8Array = NO_BYTES): Promise<TaskEnd> {
    return this.#withGuest('fresh', async (guest) => {
      for (let next: Delivery | undefined = { event: first, data }; next && !this.#stopped;) {
        if (this.#renewalDue) this.#renew();
        this.#beginSlice();
        await guest.turn(next.event, next.data);
        this.#endSlice();
        const event = guest.followUp?.();
        if (event) this.#inbox.unshift({ event, data: NO_BYTES });
        if (this.#inbox.length > 0 || !this.#channel.done || this.#channel.expectsMore)
          this.#checkCpu();
        next = await this.#nextEvent(guest);
        if (next) await this.#context.scheduler.admit(this.#program.account, 'fresh');
      }
    });
  }

  /** Makes a warmer snapshot, behind any request that is waiting. Never rejects. */
  warm(firstUses: number[]): Promise<TaskEnd> {
    return this.#withGuest('paused', async (guest) => {
      this.#beginSlice();
      await guest.warm?.(firstUses);
      this.#endSlice();
    });
  }

  deliver(event: TurnEvent, data: Uint8Array = NO_BYTES): void {
    this.#inbox.push({ event, data });
    this.#wake?.();
  }

  reply(id: number, outcome: Outcome, data?: Uint8Array): void {
    this.deliver({ type: 'reply', id, ...outcome }, data);
  }

  startMeasuring(): void {
    this.#footprint = new Footprint((privateBytes) =>
      this.#context.outbox.add({ type: 'measured', task: this.#id, privateBytes }),
    );
    this.#wake?.();
  }

  /** It waits for the next turn, so that no turn can run on for ever. */
  renew(): void {
    this.#renewalDue = true;
  }

  hangUp(): void {
    this.deliver({ type: 'hangup' });
    this.#grace ??= setTimeout(() => this.#channel.holding || this.stop(), HANGUP_GRACE_MS);
  }

  /** Only the first reason counts. */
  stop(fault?: ClocheError): void {
    if (this.#stopped) return;
    this.#stopped = true;
    this.#fault = fault ?? null;
    this.#wake?.();
  }

  send(json: string, data: Uint8Array): void {
    if (!this.#stopped) this.#channel.receive(json, data);
  }

  ask(json: string, data: Uint8Array): [string, Uint8Array] {
    return this.#channel.answer(json, data);
  }

  /** Other events stay in the inbox until the turn is over. */
  async wait(id: number): Promise<[string, Uint8Array]> {
    this.#endSlice();
    for (this.#checkCpu(); !this.#stopped;) {
      const index = this.#inbox.findIndex(({ event }) => event.type === 'reply' && event.id === id);
      const [reply] = index < 0 ? [] : this.#inbox.splice(index, 1);
      if (reply) {
        this.#channel.calls.close(id);
        await this.#resume('fresh');
        return [JSON.stringify(reply.event), reply.data];
      }
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    throw new Error('The task was stopped');
  }

  print(text: string): void {
    this.#output = (this.#output + text).slice(-KEPT_OUTPUT_CHARS);
  }

  checkTime(): boolean {
    this.#context.outbox.flushIfOverdue();
    return this.#budget.cpu.sliceOver;
  }

  async pause(): Promise<void> {
    this.#endSlice();
    this.#checkCpu();
    await this.#resume('paused');
  }

  allowMemory(totalBytes: number): void {
    try {
      this.#budget.checkMemory(totalBytes);
    } catch (fault) {
      // jco's bindings may wrap what is thrown through them, so the reason is noted here.
      this.stop(fault as ClocheError);
      throw fault;
    }
  }

  async #withGuest(
    urgency: 'fresh' | 'paused',
    work: (guest: Guest) => Promise<void>,
  ): Promise<TaskEnd> {
    const { runner, code, env, purpose, account } = this.#program;
    let guest: Guest | undefined;
    let snapshot: Snapshot | undefined;
    let firstUses: number[] | undefined;
    try {
      await this.#context.scheduler.admit(account, urgency);
      if (!this.#stopped) {
        guest = await runner.open(this, code, env);
        await work(guest);
        if (purpose === 'request') firstUses = guest.firstUses?.();
        else if (!this.#stopped) snapshot = guest.capture?.();
        guest.close(true);
      }
    } catch (error) {
      this.#endSlice();
      this.stop(this.#toTrap(error));
      guest?.close(false);
    }
    this.#stopped = true;
    this.#budget.release();
    this.#channel[Symbol.dispose]();
    clearTimeout(this.#grace);
    const end = { cpuMs: this.#budget.cpu.usedMs, fault: this.#describeFault() };
    const { draws, schedules } = this.#channel;
    if (snapshot) return { ...end, snapshot, draws, schedules };
    return firstUses ? { ...end, firstUses } : end;
  }

  async #resume(kind: 'fresh' | 'paused'): Promise<void> {
    if (!this.#stopped) await this.#context.scheduler.admit(this.#program.account, kind);
    if (this.#stopped) throw new Error('The task was stopped');
    this.#beginSlice();
  }

  #renew(): void {
    this.#renewalDue = false;
    this.#budget.renew();
    this.#channel.renew();
  }

  #checkCpu(): void {
    try {
      this.#budget.checkCpu();
    } catch (fault) {
      this.stop(fault as ClocheError);
    }
  }

  async #nextEvent(guest: Guest): Promise<Delivery | undefined> {
    const channel = this.#channel;
    while (!this.#stopped) {
      this.#footprint?.update(guest, this.#budget.cpu.usedMs);
      const next = this.#inbox.shift();
      if (next?.event.type === 'reply') channel.calls.close(next.event.id);
      if (next) return next;
      if (!channel.expectsMore) {
        if (!channel.done) this.stop(this.#stalled());
        break;
      }
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    return undefined;
  }

  #stalled(): ClocheError | undefined {
    if (this.#grace) return undefined;
    const what =
      this.#program.purpose === 'request'
        ? this.#channel.unfinished
        : 'Top-level code never finishes';
    return new ClocheError(
      'NO_RESPONSE',
      `${what}: the program waits, but no timer or I/O is pending`,
    );
  }

  #beginSlice(): void {
    this.#context.pulse.set('runningTask', this.#id);
    this.#budget.cpu.start();
  }

  #endSlice(): void {
    this.#budget.cpu.stop();
    this.#context.pulse.set('runningTask', 0);
  }

  #toTrap(error: unknown): ClocheError {
    if (error instanceof ClocheError) return error;
    const output = this.#output.trim();
    return new ClocheError(
      'GUEST_TRAP',
      `The engine stopped: ${messageOf(error)}${output && `\n${output}`}`,
    );
  }

  #describeFault(): TaskEnd['fault'] {
    if (!this.#fault) return undefined;
    const { code, message, details } = this.#fault;
    const { clean } = this.#program;
    return { code, message: clean(message), stack: clean(details.guestStack ?? '') };
  }
}
