// The `cloudflare:` modules. Packages import some in passing, so what cannot work fails only in use.
import { type Exports, type Handler, env, hooks } from '../../engine-api.ts';
import { UNAVAILABLE, type WORKERS_MODULES } from './builder-contract.ts';
import { waitUntil } from './context.ts';
import { WorkerEntrypoint, stubs } from './entrypoints.ts';

type Names = typeof WORKERS_MODULES;

/** It can be called, constructed and extended. */
function refusing(message: string): unknown {
  return function (): never {
    throw new Error(message);
  };
}

/** What `listen` of node:http has registered. */
let nodeServer: Handler | undefined;

/** With cloudflare:node, a server gets only the requests that the default export gives it. */
function takeNodeServer(exports: Exports): Exports {
  if (exports.default) [nodeServer, hooks.handler] = [hooks.handler, undefined];
  return exports;
}

function askNodeServer(request: unknown, bindings: unknown = env, ctx?: unknown): unknown {
  const server = nodeServer ?? hooks.handler;
  if (server) return server(request, bindings, ctx);
  throw new Error('No node:http server is listening. Call listen() in top-level code.');
}

function httpServerHandler(server: { listening?: boolean; listen?(): void } | number): object {
  if (typeof server === 'object' && !server.listening) server.listen?.();
  return { fetch: askNodeServer };
}

class NonRetryableError extends Error {
  constructor(message?: string, name = 'NonRetryableError') {
    super(message);
    this.name = name;
  }
}

/** Each is called when its module is first imported. */
export const MODULES: { [Name in keyof Names]: () => Record<Names[Name][number], unknown> } = {
  workers: () => ({
    env,
    exports: stubs,
    waitUntil,
    withEnv: refusing('Cloche has no withEnv. Pass the values as an argument.'),
    WorkerEntrypoint,
    // Every call stays within the program, so an object serves as its own stub.
    RpcTarget: function RpcTarget(): void {},
    RpcStub: function RpcStub(target: object): object {
      return target;
    },
    DurableObject: refusing(UNAVAILABLE.durableObjects),
    WorkflowEntrypoint: refusing(UNAVAILABLE.workflows),
    WorkflowStep: refusing(UNAVAILABLE.workflows),
  }),
  node() {
    hooks.adaptExports.push(takeNodeServer);
    return {
      httpServerHandler,
      handleAsNodeRequest: async (_port: unknown, ...args: Parameters<typeof askNodeServer>) =>
        await askNodeServer(...args),
    };
  },
  sockets: () => ({ connect: refusing(UNAVAILABLE.sockets) }),
  email: () => ({ EmailMessage: refusing(UNAVAILABLE.email) }),
  workflows: () => ({ NonRetryableError }),
};
