// The members that other platforms add to the options of `fetch`, `Request` and `Response`. Only
// these are reported, since HTTP libraries pass their own options along with the standard ones.
import { warnOnce } from '../reporting/ignored-options.ts';

interface ForeignInit {
  cf?: unknown;
  agent?: unknown;
  dispatcher?: unknown;
  proxy?: unknown;
  client?: unknown;
  tls?: unknown;
  unix?: unknown;
  backend?: unknown;
  cacheOverride?: unknown;
  cacheKey?: unknown;
}

const OWN_CONNECTIONS = 'The host makes every connection itself.';
const FASTLY_ONLY = 'It works in a Fastly Compute app, which is a project with a fastly.toml.';

let isFastlyApp = false;

/** The Fastly layer calls this, and then acts on its own options. */
export function acceptFastlyOptions(): void {
  isFastlyApp = true;
}

function warn(name: string, advice: string): void {
  warnOnce(`The option "${name}" of fetch and Request has no effect in Cloche. ${advice}`);
}

export function checkForeignOptions(init: object): void {
  const { cf, agent, dispatcher, proxy, client, tls, unix } = init as ForeignInit;
  if (cf) warn('cf', 'To cache a response, use caches.default.');
  if (agent) warn('agent', OWN_CONNECTIONS);
  if (dispatcher) warn('dispatcher', OWN_CONNECTIONS);
  if (proxy) warn('proxy', OWN_CONNECTIONS);
  if (client) warn('client', OWN_CONNECTIONS);
  if (tls) warn('tls', OWN_CONNECTIONS);
  if (unix) warn('unix', OWN_CONNECTIONS);
  if (isFastlyApp) return;
  const { backend, cacheOverride, cacheKey } = init as ForeignInit;
  if (backend) warn('backend', FASTLY_ONLY);
  if (cacheOverride) warn('cacheOverride', FASTLY_ONLY);
  if (cacheKey) warn('cacheKey', FASTLY_ONLY);
}

/** Workers' additions. A body is always sent as it is, which Workers calls manual. */
export function checkForeignResponseOptions(init: object): void {
  const { cf, encodeBody } = init as {
    cf?: unknown;
    encodeBody?: unknown;
  };
  const name = (cf && 'cf') || (encodeBody === 'automatic' && 'encodeBody');
  if (name) warnOnce(`The option "${name as string}" of Response has no effect in Cloche.`);
}
