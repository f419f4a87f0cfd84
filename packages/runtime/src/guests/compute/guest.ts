import { ClocheError } from '@cloche/protocol';
import { type FastlyConfig, LOCAL_ENV } from '../../abi/fastly.ts';
import type { RequestEvent, TurnEvent } from '../../abi/messages.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { HostChannel } from '../module/host-channel.ts';
import { type HostFunction, WASI_MODULE } from '../module/imports.ts';
import type { ModuleInstance } from '../module/module-instance.ts';
import { type Output, STDERR, standardOutputs } from '../module/output.ts';
import type { ModuleGuest } from '../module/runner.ts';
import { toTrap } from '../module/trap.ts';
import { Exit, wasiCalls } from '../module/wasi-calls.ts';
import { Context } from './core/context.ts';
import { ComputeMemory } from './core/memory.ts';
import { callHost, callWasi } from './dispatch.ts';

/** As under Viceroy. */
const ARGS = ['compute-app'];

/** One request to a Compute program, on an instance in fresh state. */
export class ComputeGuest implements ModuleGuest {
  finished = false;
  #open: () => ModuleInstance;
  #config: FastlyConfig;
  #env: Record<string, string>;
  #host: InstanceHost;
  #channel: HostChannel;
  #outputs: Map<number, Output> | undefined;
  #wasi: Record<string, HostFunction> | undefined;

  constructor(
    open: () => ModuleInstance,
    config: FastlyConfig,
    env: Record<string, string>,
    host: InstanceHost,
  ) {
    this.#open = open;
    this.#config = config;
    this.#env = env;
    this.#host = host;
    this.#channel = new HostChannel(host);
  }

  turn(event: TurnEvent, data: Uint8Array): Promise<void> {
    return event.type === 'request'
      ? this.#channel.begin(() => this.#serve(event))
      : this.#channel.turn(event, data);
  }

  async #serve(request: RequestEvent): Promise<void> {
    const [channel, host, config, env] = [this.#channel, this.#host, this.#config, this.#env];
    const instance = this.#open();
    instance.enter({
      find:
        (module, name) =>
        (...args: unknown[]) =>
          module === WASI_MODULE
            ? callWasi((this.#wasi ??= this.#wasiCalls(context))[name], args)
            : callHost(context, module, name, args),
      checkTime: () => host.checkTime(),
      pause: () => host.pause(),
      grow: (pages) => context.memory.grow(pages),
    });
    // Only now has the reset put the memory's size back.
    const memory = new ComputeMemory(instance.exports, host);
    const context = new Context({ channel, memory, host, request, config, env });
    memory.hold(0);

    const fault = await this.#run(instance);
    if (fault && !context.responded) throw fault;
    if (!context.responded)
      channel.notify('respond', {
        status: 200,
        statusText: '',
        headers: [],
        body: { from: 'nowhere' },
      });
    // What the program has sent is seen through, even if it then trapped.
    context.handles.closeAll();
    context.advance();
    await channel.until(() => context.isIdle);
    if (fault) throw fault;
    this.finished = true;
    channel.notify('done', {});
  }

  async #run({ entries }: ModuleInstance): Promise<ClocheError | undefined> {
    let failure: { error: unknown } | undefined;
    try {
      for (const entry of entries) await entry();
    } catch (error) {
      if (!(error instanceof Exit) || error.status !== 0) failure = { error };
    }
    for (const output of this.#outputs?.values() ?? []) output.flush();
    if (!failure) return undefined;
    const stderr = this.#outputs?.get(STDERR);
    if (!(failure.error instanceof Exit))
      return toTrap(failure.error, stderr?.panic, stderr?.lastLine ?? '');
    const lastWords = stderr?.lastLine ? `: ${stderr.lastLine}` : '';
    return new ClocheError(
      'GUEST_TRAP',
      `The program exited with status ${failure.error.status}${lastWords}`,
    );
  }

  #wasiCalls({ channel, memory, config, env, traceId }: Context): Record<string, HostFunction> {
    const usual = [...LOCAL_ENV, ['FASTLY_TRACE_ID', traceId] as const, ...(config.env ?? [])];
    const outputs = (this.#outputs = standardOutputs(channel));
    return wasiCalls({
      channel,
      memory,
      outputs,
      env: { ...Object.fromEntries(usual), ...env },
      args: ARGS,
    });
  }
}
