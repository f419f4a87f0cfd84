// Loads a program's bundle, finds its handler and gives it requests.
import { BUNDLE_NAME } from '@cloche/runtime/abi/bounds';
import type { LoadEvent } from '@cloche/runtime/abi/messages';
import { env, fillEnv } from '../bindings/env.ts';
import { notify } from '../host/calls.ts';
import { evaluate, loadExtra } from '../host/load-extra.ts';
import { reportNoResponse, reportThrown } from '../reporting/errors.ts';
import { withFrames } from '../reporting/stacks.ts';
import { globalEvents, hasListeners } from '../web/event-target.ts';
import { dropTimers } from '../web/timers.ts';
import { dryRunListener } from './dry-run.ts';
import { FetchEvent, wasAnswered } from './fetch-event.ts';
import { type Exports, type Handler, hooks } from './hooks.ts';
import { preloadExtras } from './preload-extras.ts';
import type { RequestContext } from './request-context.ts';
import { answerWithoutHandler, declareSchedules, runSchedule } from './schedules.ts';
import { runTopLevel } from './top-level.ts';
import { watchDraws } from './watch-draws.ts';

/**
 * The argument of the async function that the builder wraps a program in. Stored `script/1` bundles
 * use it, so no member may be renamed or change its meaning.
 */
interface Link {
  env: unknown;
  /** A `node:` module, by its name without the prefix. */
  builtin(name: string): unknown;
  /** Sets up a platform's layer, and gives what its `install` returns. */
  platform(name: string, config: unknown): unknown;
  /** The same for Fastly, in older bundles. */
  fastly(config: unknown): unknown;
  exports?: Exports;
}

let handler: Handler | undefined;
let hasSchedules = false;

function installPlatform(name: string, config: unknown): unknown {
  return loadExtra<{ install(config: unknown): unknown }>(name).install(config);
}

function findHandler(exported: unknown): Handler | undefined {
  const method = (exported as { fetch?: unknown } | undefined)?.fetch;
  if (typeof method === 'function') return (method as Handler).bind(exported);
  return typeof exported === 'function' ? (exported as Handler) : undefined;
}

/** On Val Town, the only function that a module exports is its handler. */
function loneFunction(exports: Exports): Handler | undefined {
  const functions = Object.values(exports).filter((value) => typeof value === 'function');
  const [only] = functions as Handler[];
  const isLone = functions.length === 1 && !('default' in exports);
  return isLone && !/^class\b/.test(String(only)) ? only : undefined;
}

function explainNoHandler(exported: unknown): string {
  const other = ['queue', 'email', 'tail'].find((name) => name in Object(exported));
  const cause = other
    ? `The program has only a handler for ${other} events, which Cloche never sends. To take them over HTTP, write`
    : 'The program has no handler. Write';
  return `${cause} export default { fetch(request, env, ctx) { … } }, or call addEventListener("fetch", …).`;
}

/**
 * Hono builds its matcher during an app's first request, and here every request is the first. A
 * look-up builds it now, and runs none of the app's handlers.
 */
function prepareRouter(exported: unknown): void {
  try {
    const { router } = Object(exported) as {
      router?: { name?: unknown; match(method: string, path: string): unknown };
    };
    if (router?.name === 'SmartRouter' || router?.name === 'RegExpRouter') router.match('GET', '/');
  } catch {
    // A request will meet the same error, and report it. In Express 4, `router` itself throws.
  }
}

/** The engine reports its own syntax errors with a position but no frame in the program. */
function locate(error: unknown): unknown {
  const { lineNumber, columnNumber } = error as { lineNumber?: number; columnNumber?: number };
  if (!(error instanceof SyntaxError)) return error;
  return Object.assign(error, {
    stack: withFrames(error, `@${BUNDLE_NAME}:${lineNumber}:${columnNumber}`),
  });
}

function compile(source: string): (link: Link) => Promise<void> {
  try {
    return evaluate(`${source}\n//# sourceURL=${BUNDLE_NAME}`) as (link: Link) => Promise<void>;
  } catch (error) {
    throw locate(error);
  }
}

export async function loadProgram(
  source: string,
  { env: variables, reportDraws }: LoadEvent,
): Promise<void> {
  const link: Link = {
    env,
    builtin: (name) => loadExtra(`node/${name}`),
    platform: installPlatform,
    fastly: (config) => installPlatform('fastly', config),
  };
  try {
    fillEnv(variables);
    preloadExtras(source);
    const stopWatching = reportDraws ? watchDraws(source) : undefined;
    await runTopLevel(() => compile(source)(link));
    for (const hook of hooks.afterTopLevel) await hook(link.exports ?? {});
    stopWatching?.();
    const exports = hooks.adaptExports.reduce((given, adapt) => adapt(given), link.exports ?? {});
    handler = hooks.handler ?? findHandler(exports.default);
    hasSchedules = declareSchedules(exports.default);
    if (!hasSchedules && !hasListeners(globalEvents, 'fetch')) handler ??= loneFunction(exports);
    prepareRouter(exports.default);
    if (!handler) dryRunListener();
  } catch (error) {
    reportThrown(error, true);
    return;
  }
  if (!handler && !hasSchedules && !hasListeners(globalEvents, 'fetch')) {
    reportNoResponse(explainNoHandler(link.exports?.default));
    return;
  }
  if (dropTimers() > 0) {
    const message =
      'Timers that top-level code left running were cleared. Set them in the handler.';
    notify('log', { level: 'warn', message });
  }
  notify('done', {});
}

export function dispatch(context: RequestContext): void {
  if (handler || context.scheduled) {
    const ctx = {
      clientAddress: context.clientAddress,
      waitUntil: (promise: unknown): void => context.waitUntil(promise),
    };
    for (const hook of hooks.beforeRequest) hook(context, ctx);
    if (context.scheduled) runSchedule(context.scheduled, context, env, ctx);
    else void context.respond(() => handler?.(context.request, env, ctx));
    return;
  }
  if (hasSchedules && !hasListeners(globalEvents, 'fetch')) return answerWithoutHandler(context);
  for (const hook of hooks.beforeRequest) hook(context);
  const event = new FetchEvent(context);
  globalEvents.dispatchEvent(event);
  if (wasAnswered(event)) return;
  if (hooks.origin) event.respondWith(hooks.origin(context.request));
  else {
    reportNoResponse('No fetch listener called event.respondWith() before it returned');
  }
}
