import { CHUNK_BYTES, TEXT_CHARS } from '../../abi/bounds.ts';
import type { RequestEvent, TurnEvent } from '../../abi/messages.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { randomU64 } from '../../sandbox/random.ts';
import { HostChannel } from '../module/host-channel.ts';
import type { HostFunction } from '../module/imports.ts';
import type { ModuleHost, ModuleInstance } from '../module/module-instance.ts';
import { type Output, STDERR, standardOutputs } from '../module/output.ts';
import { splitPanic, toTrap } from '../module/trap.ts';
import { Exit, wasiCalls } from '../module/wasi-calls.ts';
import { assemblyScriptCalls } from './assemblyscript-calls.ts';
import { dataCalls } from './data-calls.ts';
import { Fetches } from './fetches.ts';
import { httpCalls } from './http-calls.ts';
import { HOSTCALL_PREFIX, type Hostcalls } from './imports.ts';
import { GuestMemory } from './memory.ts';
import { Message } from './message.ts';
import { writeBody } from './transfer.ts';

const ZERO_TERMINATED = -1;

type Group = Record<string, HostFunction>;

/** A request makes only as many groups of hostcalls as it needs. */
function findInGroups(makers: (() => Group)[]): ModuleHost['find'] {
  const groups: Group[] = [];
  return (_module, imported) => {
    const name = imported.replace(HOSTCALL_PREFIX, '');
    for (const [index, make] of makers.entries()) {
      const found = (groups[index] ??= make())[name];
      if (found) return found;
    }
    return undefined;
  };
}

/** One request to a Terrarium program, on an instance in fresh state. */
export class TerrariumGuest {
  /** Whether the program has returned, so that none of it is left suspended. */
  finished = false;
  #open: () => ModuleInstance;
  #env: Record<string, string>;
  #host: InstanceHost;
  #channel: HostChannel;
  #outputs: Map<number, Output>;
  #panic: string | undefined;

  constructor(open: () => ModuleInstance, env: Record<string, string>, host: InstanceHost) {
    this.#open = open;
    this.#env = env;
    this.#host = host;
    this.#channel = new HostChannel(host);
    this.#outputs = standardOutputs(this.#channel);
  }

  turn(event: TurnEvent, data: Uint8Array): Promise<void> {
    return event.type === 'request'
      ? this.#channel.begin(() => this.#serve(event))
      : this.#channel.turn(event, data);
  }

  async #serve(request: RequestEvent): Promise<void> {
    const [channel, host] = [this.#channel, this.#host];
    const instance = this.#open();
    const memory = new GuestMemory(instance.exports, host);
    const [fetches, response] = [new Fetches(channel, memory), new Message()];
    instance.enter({
      find: findInGroups([
        () => httpCalls({ channel, memory, fetches, request, response }),
        () => this.#smallCalls(memory),
        () => dataCalls(channel, memory),
        () => wasiCalls({ channel, memory, outputs: this.#outputs, env: this.#env, args: [] }),
        () => assemblyScriptCalls(channel, memory, (message) => (this.#panic = message)),
      ]),
      checkTime: () => host.checkTime(),
      pause: () => host.pause(),
      grow: (pages) => memory.grow(pages),
    });
    memory.hold(0);

    await this.#run(instance);
    this.finished = true;
    fetches.abandon();
    const { status, headers } = response;
    const last = response.body.length <= CHUNK_BYTES;
    await channel.wait<void>((done) =>
      writeBody(
        channel,
        fetches.newHandle(),
        response.body,
        (body, payload) =>
          channel.notify('respond', { status, statusText: '', headers, body, last }, payload),
        done,
      ),
    );
    if (!last) channel.notify('done', {});
  }

  async #run({ entries }: ModuleInstance): Promise<void> {
    let failure: { error: unknown } | undefined;
    try {
      for (const entry of entries) await entry();
    } catch (error) {
      if (!(error instanceof Exit)) failure = { error };
    }
    for (const output of this.#outputs.values()) output.flush();
    if (failure)
      throw toTrap(failure.error, this.#panic, this.#outputs.get(STDERR)?.lastLine ?? '');
    this.#reportPanic();
  }

  /** For a panic that the program has outlived. */
  #reportPanic(): void {
    if (this.#panic === undefined) return;
    const { message, frames } = splitPanic(this.#panic);
    this.#channel.notify('error', {
      code: 'GUEST_EXCEPTION',
      message,
      stack: frames.join('\n'),
      fatal: false,
    });
  }

  #smallCalls(
    memory: GuestMemory,
  ): Hostcalls<'init_mm' | 'rng_next_u64' | 'time_now' | 'debug' | 'panic_hook'> {
    function text(at: number, length: number): string {
      if (length !== ZERO_TERMINATED)
        return memory.view(at, length).toString('utf8', 0, TEXT_CHARS);
      const rest = memory.view(at, Math.max(1, Math.min(TEXT_CHARS, memory.size - (at >>> 0))));
      return rest.toString('utf8', 0, rest.includes(0) ? rest.indexOf(0) : undefined);
    }
    return {
      init_mm: (allocate: number) => memory.useAllocator(allocate),
      rng_next_u64: randomU64,
      time_now(cell: number) {
        const now = Date.now();
        if (cell !== 0) memory.store(cell, (now % 1000) * 1_000_000);
        return BigInt(Math.floor(now / 1000));
      },
      debug: (at: number, length: number) =>
        this.#channel.log('log', text(at, length).replace(/\n$/, '')),
      panic_hook: (at: number, length: number) => {
        this.#reportPanic();
        this.#panic = text(at, length);
      },
    };
  }
}
