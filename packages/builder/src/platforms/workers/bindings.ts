// The parts of wrangler's configuration that become members of `env`.
import type { Binding } from '@cloche/guest/workers';
import { envNameProblem } from '@cloche/protocol/plain';
import type { ConfigNode } from '../../project/config-node.ts';
import { decodeText } from '../../project/source-text.ts';
import type { WorkerAssets } from './assets.ts';
import { readUnavailable, refuse } from './unavailable.ts';
import { type Wrangler, pathOf, plainValue } from './wrangler.ts';

/** Its node is where its name is written. */
export type Declared = [name: string, binding: Binding, node: ConfigNode];

/** Any other id is a placeholder, which two namespaces may have without being the same. */
const REAL_ID = /^[\da-f]{32}$/;

function declare(node: ConfigNode, binding: Binding): Declared {
  return [node.string(), binding, node];
}

function readKv(wrangler: Wrangler, code: string): Declared[] {
  const prefixes = new Map<unknown, string>();
  const namespaces = wrangler.readEach('kv_namespaces', (table) => {
    wrangler.warnOfOthers(table, ['binding', 'id', 'preview_id']);
    const [node, id] = [table.require('binding'), table.get('id')?.value];
    const own = `${encodeURIComponent(node.string().toWellFormed())}/`;
    const prefix = typeof id === 'string' && REAL_ID.test(id) ? prefixes.getOrInsert(id, own) : own;
    return declare(node, { type: 'kv', prefix });
  });
  // While it is the only one in use, a namespace named KV is the whole store, as in any project.
  const hasOthers = namespaces.some(([name]) => name !== 'KV' && code.includes(name));
  return namespaces.filter(([name]) => hasOthers || name !== 'KV');
}

function readRateLimit(table: ConfigNode): Declared {
  const [limit, period] = ['limit', 'period'].map((key) => {
    const node = table.require('simple').require(key);
    if (typeof node.value === 'number' && node.value > 0) return node.value;
    throw node.mistake(`${node.name} must be a positive number`);
  }) as [number, number];
  const namespace = JSON.stringify(plainValue(table.require('namespace_id'))).replaceAll('"', '');
  return declare(table.require('name'), { type: 'rate-limit', namespace, limit, period });
}

function readService(wrangler: Wrangler, table: ConfigNode): Declared {
  const node = table.require('binding');
  if (table.require('service').string() === wrangler.read('name', (name) => name.string()))
    return declare(node, {
      type: 'self',
      entrypoint: table.get('entrypoint')?.string() ?? 'default',
    });
  const message =
    'Cloche has no bindings to other Workers. Deploy the other one too, and fetch its URL.';
  return refuse(wrangler, node, message);
}

function readUnsafe(wrangler: Wrangler, unsafe: ConfigNode): Declared[] {
  wrangler.warnOfOthers(unsafe, ['bindings']);
  return (unsafe.get('bindings')?.items() ?? []).map((table) =>
    table.get('type')?.value === 'ratelimit'
      ? readRateLimit(table)
      : refuse(
          wrangler,
          table.require('name'),
          'Cloche has no such binding. Reach the service with fetch.',
        ),
  );
}

export function readBindings(wrangler: Wrangler, code: string, assets?: WorkerAssets): Declared[] {
  const table = (key: string, toBinding: (node: ConfigNode) => Binding): Declared[] =>
    wrangler.read(key, (node) =>
      node.entries().map(([name, each]): Declared => [name, toBinding(each), each]),
    ) ?? [];
  function bytesOf(node: ConfigNode): Uint8Array {
    const bytes = wrangler.files.get(pathOf(node));
    if (bytes) return bytes;
    throw node.mistake(`The project has no file "${node.string()}"`);
  }
  const assetsName = assets?.binding;

  const declared = [
    ...table('vars', (node) => ({ type: 'value', value: plainValue(node) })),
    ...table('text_blobs', (node) => ({
      type: 'value',
      value: decodeText(pathOf(node), bytesOf(node)),
    })),
    ...table('data_blobs', (node) => ({ type: 'bytes', base64: bytesOf(node).toBase64() })),
    ...readKv(wrangler, code),
    ...wrangler.readEach('ratelimits', readRateLimit),
    ...wrangler.readEach('services', (node) => readService(wrangler, node)),
    ...wrangler.readEach('analytics_engine_datasets', (node) => {
      wrangler.warn(
        node,
        'Cloche has no Analytics Engine, so data points are dropped. Use console.log.',
      );
      return declare(node.require('binding'), { type: 'analytics' });
    }),
    ...(wrangler.read('version_metadata', (node) => {
      wrangler.warn(node, 'A deployment has no versions, so this binding holds placeholders');
      return [declare(node.require('binding'), { type: 'version' })];
    }) ?? []),
    ...(wrangler.read('unsafe', (node) => readUnsafe(wrangler, node)) ?? []),
    ...((assetsName && wrangler.attempt(() => [declare(assetsName, { type: 'assets' })])) ?? []),
    ...readUnavailable(wrangler),
  ];

  const seen = new Set<string>();
  return declared.filter(([name, { type }, node]) => {
    const isOwn = type === 'kv' ? name === 'KV' : type === 'assets' && name === 'ASSETS';
    const problem = seen.has(name) ? `${name} is bound twice` : !isOwn && envNameProblem(name);
    if (problem) wrangler.warn(node, `${problem}. This one is not used.`);
    seen.add(name);
    return !problem;
  });
}
