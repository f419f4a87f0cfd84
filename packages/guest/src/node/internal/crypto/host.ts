// Calls the host's methods for keys and passwords, which Node offers with and without a callback.
import { callBlocking, callBulk, pack, unpack } from '../../../engine-api.ts';
import { callBack, requireCallback } from '../arguments.ts';

export function perform<Result = Uint8Array>(method: string, options: object): Result {
  const { value: values, data } = pack(options);
  return unpack(callBlocking('keys', { method, values }, data)) as Result;
}

export interface Job<Result = never> {
  method: string;
  options: object;
  finish: (result: Result) => unknown;
}

export function runBlocking({ method, options, finish }: Job): unknown {
  return finish(perform<never>(method, options));
}

export function runWithCallback({ method, options, finish }: Job, given: unknown): void {
  const callback = requireCallback(given);
  const { value: values, data } = pack(options);
  const work = callBulk('keys', { method, values }, data);
  callBack(
    callback,
    work.then((reply) => finish(unpack(reply) as never)),
  );
}

/** For the functions whose callback is optional. */
export function run(job: Job, callback: unknown): unknown {
  return callback === undefined ? runBlocking(job) : runWithCallback(job, callback);
}

/** `name`, which takes a callback last, and `nameSync`. */
export function bothForms(name: string, plan: (...args: never[]) => Job): Record<string, unknown> {
  return {
    [name]: (...args: never[]) => runWithCallback(plan(...args.slice(0, -1)), args.at(-1)),
    [`${name}Sync`]: (...args: never[]) => runBlocking(plan(...args)),
  };
}
