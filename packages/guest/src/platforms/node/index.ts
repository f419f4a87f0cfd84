// The layer of a Node server. Node's modules themselves are in ../../node, for every program.
import http from 'node:http';
import Module from 'node:module';
import { dirname } from 'node:path';
import { type Exports, type Request, type Response, hooks } from '../../engine-api.ts';
import type { Servers } from '../../node/http.ts';
import type * as Loader from '../../node/internal/loader.ts';
import { installCallSites } from './call-sites.ts';
import { installProcess } from './process.ts';
import { awaitServer, settle } from './start-up.ts';

interface Config {
  entry: string;
  /** The program hands requests to its servers itself, through `cloudflare:node`. */
  isWorker: boolean;
  /** The entry exports a plugin, for `fastify start`. */
  isFastifyPlugin: boolean;
}

type Target = number | { port: number } | http.Server;

const servers = Reflect.get(http, Symbol.for('cloche.servers')) as Servers;
const loader = Reflect.get(Module, Symbol.for('cloche.loader')) as typeof Loader;

function toFastify({ default: plugin, options = {} }: Exports): object {
  const create = loader.requireFrom('/')('fastify') as () => { register(...args: unknown[]): void };
  const app = create();
  app.register(plugin, options);
  return app;
}

function portOf(target: Target): number {
  if (typeof target === 'number') return target;
  if (!('listen' in target)) return target.port;
  return ((target.listening ? target : target.listen()).address() as { port: number }).port;
}

async function handleAsNodeRequest(target: Target, request: Request): Promise<Response> {
  const port = portOf(target);
  const server = servers.listening.get(Number(port));
  if (!server) throw new Error(`No server listens on port ${port}. Call listen(${port}).`);
  return server[servers.SERVE](request);
}

function httpServerHandler(target: Target): object {
  const port = portOf(target);
  return { fetch: (request: Request) => handleAsNodeRequest(port, request) };
}

export function install({ entry, isWorker, isFastifyPlugin }: Config): object {
  installProcess(entry);
  installCallSites();
  hooks.afterTopLevel.push(async (exports) => {
    if (isFastifyPlugin) return awaitServer(servers, { app: toFastify(exports) });
    if (!isWorker) return awaitServer(servers, exports);
    await settle(servers);
    hooks.handler = undefined;
  });
  return {
    ...loader,
    /** What other files see as `require.main` and `module.parent`. */
    main: { filename: `/${entry}`, path: dirname(`/${entry}`) },
    cloudflare: { httpServerHandler, handleAsNodeRequest },
  };
}
