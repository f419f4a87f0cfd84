import { REQUEST_BODY } from '../../../abi/bounds.ts';
import { NO_BYTES } from '../../../abi/bytes.ts';
import type { FastlyConfig } from '../../../abi/fastly.ts';
import type { Args, CallName, RequestEvent } from '../../../abi/messages.ts';
import type { InstanceHost } from '../../../sandbox/instance-host.ts';
import type { HostChannel, Reply } from '../../module/host-channel.ts';
import type { Routine } from './async-item.ts';
import { Handles } from './handles.ts';
import type { ComputeMemory } from './memory.ts';
import { StatusError, fail } from './status.ts';

/** Each is looked at after every event, so their number is bounded. */
const MAX_ROUTINES = 1024;
const MAX_WARNINGS = 64;
/** After these, each poll that finds nothing takes a millisecond, so that a loop of them burns no CPU time. */
const QUICK_POLLS = 16;

type Parts = Pick<Context, 'channel' | 'memory' | 'host' | 'request' | 'config' | 'env'>;

/** All that the hostcalls of one request share. */
export class Context {
  readonly channel: HostChannel;
  readonly memory: ComputeMemory;
  readonly host: InstanceHost;
  readonly request: RequestEvent;
  readonly config: FastlyConfig;
  /** The deployment's own variables. */
  readonly env: Record<string, string>;
  readonly handles: Handles;
  responded = false;
  /** Those in the background, each with what it waits for. */
  #routines = new Map<Routine, () => boolean>();
  #warned = new Set<string>();
  #lastStream = REQUEST_BODY;
  #polls = 0;

  constructor(parts: Parts) {
    this.channel = parts.channel;
    this.memory = parts.memory;
    this.host = parts.host;
    this.request = parts.request;
    this.config = parts.config;
    this.env = parts.env;
    this.handles = new Handles(parts.memory);
    this.channel.afterEvent = () => this.advance();
  }

  /** Whether no work is left in the background. */
  get isIdle(): boolean {
    return this.#routines.size === 0;
  }

  /** Fastly's are 32 hexadecimal digits, and programs parse them as 64 bits. These end as the log's id does. */
  get traceId(): string {
    return this.request.id.replaceAll('-', '').slice(-16).padStart(32, '0');
  }

  /** A number by which the host can know a body. */
  newStream(): number {
    return ++this.#lastStream;
  }

  /** The program sees only a status, so the log gets the reason. */
  warnOnce(message: string): void {
    if (this.#warned.has(message) || this.#warned.size >= MAX_WARNINGS) return;
    this.#warned.add(message);
    this.channel.log('warn', message);
  }

  /** Calls a capability. */
  *call<Op extends CallName>(op: Op, args: Args<Op>, data: Uint8Array = NO_BYTES): Routine<Reply> {
    const replies: Reply[] = [];
    this.channel.call(op, args, data, (reply) => replies.push(reply));
    yield () => replies.length > 0;
    return replies[0] as Reply;
  }

  /** For a hostcall that does not block. Replies arrive only between turns, so it may end this one. */
  *poll(isReady: () => boolean): Routine<boolean> {
    if (isReady()) return true;
    const { timers } = this.channel;
    const deadline = timers.after(++this.#polls > QUICK_POLLS ? 1 : 0);
    yield () => deadline.passed || isReady();
    timers.cancel(deadline);
    return isReady();
  }

  /** Runs a routine in the background. The request lasts until it ends, which a status also does. */
  spawn(routine: Routine): void {
    if (this.#routines.size >= MAX_ROUTINES) fail('limitexceeded');
    this.#step(routine);
  }

  /** Blocks the program until a routine has its result. */
  async run<Result>(routine: Routine<Result>): Promise<Result> {
    for (let step = routine.next(); ; step = routine.next()) {
      if (step.done) return step.value;
      this.advance();
      await this.channel.until(step.value);
    }
  }

  /** Takes the work in the background as far as it can go. */
  advance(): void {
    for (let moved = !this.isIdle; moved;) {
      moved = false;
      for (const [routine, isReady] of this.#routines) {
        if (!isReady()) continue;
        this.#step(routine);
        moved = true;
      }
    }
  }

  #step(routine: Routine): void {
    try {
      const step = routine.next();
      if (!step.done) return void this.#routines.set(routine, step.value);
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
    }
    this.#routines.delete(routine);
  }
}

/** State that a hostcall module keeps for each request, made at first use. */
export function perRequest<State>(
  create: (context: Context) => State,
): (context: Context) => State {
  const states = new WeakMap<Context, State>();
  return (context) => states.getOrInsertComputed(context, create);
}

/** What is worked out once from a program's fastly.toml, such as an index. Requests must not change it. */
export function perProgram<State>(
  create: (config: FastlyConfig) => State,
): (context: Context) => State {
  const states = new WeakMap<FastlyConfig, State>();
  return ({ config }) => states.getOrInsertComputed(config, create);
}
