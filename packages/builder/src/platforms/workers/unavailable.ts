// The keys of wrangler's configuration that Cloche cannot act on, and what to say of each.
import { type Binding, UNAVAILABLE } from '@cloche/guest/workers';
import type { ConfigNode } from '../../project/config-node.ts';
import type { Wrangler } from './wrangler.ts';

type Refused = [name: string, binding: Binding, node: ConfigNode];

const overHttp = (what: string): string =>
  `Cloche has no ${what}. Call such a service's HTTP API with fetch, with its key in env.`;

const PRODUCTS: Record<string, string> = {
  durable_objects: UNAVAILABLE.durableObjects,
  workflows: UNAVAILABLE.workflows,
  send_email: UNAVAILABLE.email,
  d1_databases: 'Cloche has no D1. Keep the data in KV, or use a database that has an HTTP API.',
  r2_buckets:
    "Cloche has no R2. Keep small objects in KV and fixed files as assets, or use R2's S3 API with fetch.",
  queues:
    'Cloche has no queues. Do the work in ctx.waitUntil, or keep jobs in KV for a scheduled handler.',
  hyperdrive:
    'Cloche has no Hyperdrive, and no TCP sockets. Use a database driver that works over HTTP.',
  containers: 'Cloche runs no containers. Host the container elsewhere, and call it with fetch.',
  dispatch_namespaces:
    'Cloche has no dispatch namespaces. Deploy each Worker on its own, and fetch its URL.',
  worker_loaders:
    'Cloche cannot load Workers at run time. Deploy each on its own, and fetch its URL.',
  secrets_store_secrets:
    'Cloche has no Secrets Store. Put the secret in .dev.vars or env, and read it as a string.',
  mtls_certificates: 'Cloche sends no client certificates. Authenticate with a header.',
  wasm_modules:
    'A JavaScript program cannot use WebAssembly in Cloche. Use a JavaScript build of the library.',
  ai: overHttp('Workers AI'),
  ai_search: overHttp('AI Search'),
  ai_search_namespaces: overHttp('AI Search'),
  vectorize: overHttp('Vectorize'),
  browser: overHttp('Browser Rendering'),
  images: overHttp('Images binding'),
  media: overHttp('Media binding'),
  stream: overHttp('Stream binding'),
  pipelines: overHttp('Pipelines'),
  vpc_services: overHttp('VPC services'),
};

const OWN_ADDRESS = 'A deployment gets an address of its own.';
const ROUTES = `${OWN_ADDRESS} For fetch(request) to reach your site, add "cloche": { "origin": "https://…" } to package.json.`;
const BUNDLED = 'It bundles what the entry imports, in its own way.';
const JSX = 'Set it in tsconfig.json.';
const ADVICE: Record<string, string> = {
  route: ROUTES,
  routes: ROUTES,
  workers_dev: OWN_ADDRESS,
  preview_urls: OWN_ADDRESS,
  account_id: 'It needs no account.',
  zone_id: 'It needs no account.',
  build: 'It runs no build command, so run yours before you deploy.',
  migrations: 'It has no Durable Objects.',
  limits: "The server's operator sets the limits.",
  placement: 'A program runs where the server is.',
  tail_consumers: "Follow the deployment's log instead.",
  logpush: "Follow the deployment's log instead.",
  observability: 'Every request is logged.',
  tsconfig: 'It reads the nearest tsconfig.json.',
  jsx_factory: JSX,
  jsx_fragment: JSX,
  minify: BUNDLED,
  no_bundle: BUNDLED,
  find_additional_modules: BUNDLED,
  base_dir: BUNDLED,
  'kv-namespaces': 'Write kv_namespaces.',
};

/** These describe the file or the project, or ask for what Cloche does anyway. */
function asksForNothing(key: string, node: ConfigNode): boolean {
  const { value } = node;
  if (value === null || (Array.isArray(value) && value.length === 0)) return true;
  if (value instanceof Map && key === 'observability')
    return value.size === 1 && value.get('enabled')?.value === true;
  if (/^(upload_source_maps|keep_names|node_compat)$/.test(key)) return value === true;
  return key === '$schema' || key === 'name' || (value instanceof Map && value.size === 0);
}

export function refuse(wrangler: Wrangler, name: ConfigNode, message: string): Refused {
  wrangler.warn(name, `${name.string()} cannot be used. ${message}`);
  return [name.string(), { type: 'unavailable', message }, name];
}

/** The tables that each declare one thing, however the product nests them. */
function declarationsIn(node: ConfigNode): ConfigNode[] {
  if (Array.isArray(node.value)) return node.value;
  const parts = node.entries().map(([, part]) => part);
  return parts.every(({ value }) => Array.isArray(value)) ? parts.flatMap(declarationsIn) : [node];
}

export function readUnavailable(wrangler: Wrangler): Refused[] {
  return Object.entries(PRODUCTS).flatMap(
    ([key, message]) =>
      wrangler.read(key, (node) =>
        declarationsIn(node).flatMap((table) => {
          const name =
            table.get('binding') ?? (key === 'containers' ? undefined : table.get('name'));
          if (!name) wrangler.warn(table, message);
          return name ? [refuse(wrangler, name, message)] : [];
        }),
      ) ?? [],
  );
}

/** Call it last. */
export function warnOfUnread(wrangler: Wrangler): void {
  for (const [key, node] of wrangler.unread()) {
    if (asksForNothing(key, node)) continue;
    const advice = Object.hasOwn(ADVICE, key) ? `. ${ADVICE[key]}` : '';
    wrangler.warn(node, `${node.name} has no effect in Cloche${advice}`);
  }
}
