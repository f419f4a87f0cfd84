// A program may start several servers, by `Deno.serve` and by `listen`, but a deployment has one URL.
import { env } from '../bindings/env.ts';
import { warnOnce } from '../reporting/ignored-options.ts';
import { type Handler, hooks } from './hooks.ts';

export function offerServer(handler: Handler, port: number): void {
  if (hooks.handler && hooks.handler !== handler)
    warnOnce(
      "A deployment has one server: the one on env's PORT gets requests, or else the first.",
    );
  if (!hooks.handler || Number(Reflect.get(env, 'PORT')) === port) hooks.handler = handler;
}
