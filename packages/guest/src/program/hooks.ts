// How an extra, such as a platform's layer, takes part in loading a program and serving a request.
import type { BodyWriter } from '../web/outgoing-body.ts';
import type { RequestContext } from './request-context.ts';

export type Handler = (request: unknown, env: unknown, context: unknown) => unknown;
export type Exports = Record<string, unknown>;

/** An extra sets these while the program's top-level code runs, or before. */
export interface Hooks {
  /** Given by a call such as `Deno.serve`. It takes the place of the default export. */
  handler?: Handler;
  /** Called to say that top-level code may never end, as with `await server.finished`. */
  waitsForRequests?: () => void;
  /** Sends a request to the project's origin, if it names one. */
  origin?: (request: unknown) => Promise<unknown>;
  /** Called before the head of a response whose body the guest writes, and whose length is unknown. */
  beforeStream?: (writer: BodyWriter, contentType: string | null) => void;
  /** Each is awaited once top-level code has returned, for a start-up that goes on after that. */
  afterTopLevel: ((exports: Exports) => Promise<void>)[];
  /** Each is given the module's exports, and returns those in which the handlers are looked for. */
  adaptExports: ((exports: Exports) => Exports)[];
  /** Each is called before a request is handled, with the `ctx` of its handler if that is exported. */
  beforeRequest: ((context: RequestContext, ctx?: object) => void)[];
}

export const hooks: Hooks = {
  handler: undefined,
  afterTopLevel: [],
  adaptExports: [],
  beforeRequest: [],
};
