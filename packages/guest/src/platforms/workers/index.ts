// Cloudflare Workers' API, over Cloche's own capabilities. Only projects that use it load it.
import { FetchEvent, Request, hooks } from '../../engine-api.ts';
import { installBindings } from './bindings.ts';
import type { WorkersConfig } from './builder-contract.ts';
import { withCache } from './cached-fetch.ts';
import { CF_PROPERTY, UNKNOWN_COUNTRY } from './cf.ts';
import { passThroughInListener } from './context.ts';
import { CONTEXT_MEMBERS, adaptExports } from './entrypoints.ts';
import { extend, installExtensions } from './extensions.ts';
import { modulesFor } from './modules.ts';

export function install(config: WorkersConfig): object {
  const { mentions } = config;
  installExtensions(mentions.subtle);
  installBindings(config);
  Object.defineProperty(Request.prototype, 'cf', CF_PROPERTY);
  extend(FetchEvent.prototype, { passThroughOnException: passThroughInListener });
  if (mentions.cacheOptions)
    extend(globalThis, { fetch: withCache(fetch as unknown as Parameters<typeof withCache>[0]) });
  hooks.adaptExports.push(adaptExports);
  hooks.beforeRequest.push(({ request, clientAddress }, ctx) => {
    if (ctx) Object.assign(ctx, CONTEXT_MEMBERS);
    if (mentions.connectingIp) request.headers.set('cf-connecting-ip', clientAddress);
    if (mentions.ipCountry && !request.headers.has('cf-ipcountry'))
      request.headers.set('cf-ipcountry', UNKNOWN_COUNTRY);
  });
  return modulesFor(config);
}
