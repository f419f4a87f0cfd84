// Work that the clock starts. The host sends a run as a request with a `scheduled` member, which no
// visitor's request has, and an empty response says that the handler is through.
import { MAX_SCHEDULES, MAX_SCHEDULE_CHARS, MAX_SCHEDULE_STACK } from '@cloche/runtime/abi/bounds';
import type { Declared, ScheduledRun } from '@cloche/runtime/abi/messages';
import { notify } from '../host/calls.ts';
import { fireEvent, globalEvents, hasListeners } from '../web/event-target.ts';
import { Event } from '../web/event.ts';
import { Response } from '../web/response.ts';
import { URL } from '../web/url.ts';
import type { RequestContext } from './request-context.ts';

type ScheduledHandler = (controller: unknown, env: unknown, context: unknown) => unknown;

const crons = new Map<string, Declared['crons'][number] & { run: () => unknown }>();
let handler: ScheduledHandler | undefined;
let declared = false;

/** For `Deno.cron`. The host reads the expression at deploy, and reports a bad one at the caller's line. */
export function addCron(name: string, cron: string, run: () => unknown): void {
  if (declared) throw new TypeError('A cron job can only be added by top-level code');
  if (crons.has(name)) throw new TypeError(`There is already a cron job named "${name}"`);
  if (crons.size === MAX_SCHEDULES)
    throw new RangeError(`A program can have at most ${MAX_SCHEDULES} schedules`);
  if (Math.max(name.length, cron.length) > MAX_SCHEDULE_CHARS) {
    throw new RangeError(
      `A cron job's name and expression can each have at most ${MAX_SCHEDULE_CHARS} characters`,
    );
  }
  const stack = String(new Error().stack).slice(0, MAX_SCHEDULE_STACK);
  crons.set(name, { name, cron, stack, run });
}

/** Tells the host what top-level code has set up, and gives whether there is anything. */
export function declareSchedules(exported: unknown): boolean {
  declared = true;
  const { scheduled } = Object(exported) as { scheduled?: unknown };
  // A router that is a proxy, as itty-router's is, gives a function for any name.
  if (typeof scheduled === 'function' && 'scheduled' in Object(exported))
    handler = (scheduled as ScheduledHandler).bind(exported);
  const hasHandler = handler !== undefined || hasListeners(globalEvents, 'scheduled');
  if (!hasHandler && crons.size === 0) return false;
  notify('schedules', { hasHandler, crons: [...crons.values()] });
  return true;
}

export class ScheduledEvent extends Event {
  readonly cron: string;
  readonly scheduledTime: number;
  #context: RequestContext;

  constructor({ cron, time }: ScheduledRun, context: RequestContext) {
    super('scheduled');
    this.cron = cron;
    this.scheduledTime = time;
    this.#context = context;
  }

  waitUntil(promise: unknown): void {
    this.#context.waitUntil(promise);
  }

  /** No run is tried again. */
  noRetry(): void {}
}

export function runSchedule(
  run: ScheduledRun,
  context: RequestContext,
  env: unknown,
  ctx: unknown,
): void {
  const controller = { type: 'scheduled', cron: run.cron, scheduledTime: run.time, noRetry() {} };
  void context.respond(async () => {
    if (run.name !== undefined) {
      const job = crons.get(run.name);
      if (!job) throw new Error(`Top-level code has not added the cron job "${run.name}" again`);
      await job.run();
    } else if (handler) await handler(controller, env, ctx);
    else fireEvent(globalEvents, new ScheduledEvent(run, context));
    return new Response(null, { status: 204 });
  });
}

/** What a visitor gets from a program that has schedules and nothing else. */
export function answerWithoutHandler(context: RequestContext): void {
  const text =
    'This program has no fetch handler. It only runs on a schedule, and its runs are in its log.\n';
  const status = new URL(context.request.url).pathname === '/' ? 200 : 404;
  void context.respond(() => new Response(text, { status }));
}
