// `fastly:env`, `fastly:logger` and `fastly:compute`.
import {
  ask,
  callBlocking,
  checkOptions,
  currentRequestContext,
  requireRequest,
  toText,
  variables,
} from '../../engine-api.ts';
import { LOCAL_ENV } from './builder-contract.ts';
import { ANY_NAME } from './config-store.ts';
import { checkName, config } from './config.ts';
import { builtin, defineInterface } from './interfaces.ts';

/** Taken now, since programs often replace it with one that writes to a Logger. */
const print = console.log;

export const env = builtin('env', 1, (given: unknown): string | undefined => {
  const name = toText(given);
  return (
    variables.get(name) ??
    config.env.get(name) ??
    (name === 'FASTLY_TRACE_ID' ? currentRequestContext()?.id : LOCAL_ENV.get(name))
  );
});

export class Logger {
  #endpoint: string;

  constructor(name: unknown) {
    this.#endpoint = checkName('The name of a log endpoint', name, ANY_NAME);
  }

  log(message: unknown): void {
    print(`${this.#endpoint} :: ${String(message)}`);
  }
}

defineInterface('Logger', Logger, { length: 1, members: { log: 1 } });

/** It chooses prefixes and streams, and here each line has its level instead. */
export function configureConsole(options: unknown): void {
  checkOptions('configureConsole', options);
}

export const purgeSurrogateKey = builtin('purgeSurrogateKey', 1, (key: unknown, soft?: unknown) => {
  requireRequest('purgeSurrogateKey');
  callBlocking('cache.purge', { tag: toText(key), soft: Boolean(soft) });
});

export function vCpuTime(): number {
  return ask('cpu', {}).value;
}
