// A guest's calls to its KV store and its cache, each as a span of its waterfall.
import type { Span } from '@cloche/protocol';
import { UNCACHEABLE } from '../abi/bounds.ts';
import type { Results } from '../abi/messages.ts';
import type { HostCall } from '../worker/messages.ts';
import type { Cache } from './cache.ts';
import type { Kv } from './kv.ts';
import type { Trace } from './trace.ts';

export interface Result {
  value: unknown;
  data?: Uint8Array | null;
}

type KvCall = Extract<HostCall, { op: `kv.${string}` }>;
type CacheCall = Extract<HostCall, { op: `cache.${string}` }>;

export function isKvCall(call: HostCall): call is KvCall {
  return call.op.startsWith('kv.');
}

async function performKv(kv: Kv, { op, args }: KvCall, data: Uint8Array): Promise<Result> {
  switch (op) {
    case 'kv.get': {
      const found = await kv.get(args.key);
      return { value: found !== null, data: found };
    }
    case 'kv.read': {
      const found = await kv.read(args.key);
      return { value: found && { metadata: found.metadata?.toBase64() }, data: found?.value };
    }
    case 'kv.list': {
      const { keys, cursor } = await kv.list(args.prefix, args.limit, args.cursor);
      return { value: { names: keys.map((key) => key.name), cursor } };
    }
    case 'kv.put': {
      const metadata =
        args.metadata === undefined ? undefined : Buffer.from(args.metadata, 'base64');
      return {
        value: await kv.put(args.key, data, { ttlSeconds: args.ttl, mode: args.mode, metadata }),
      };
    }
    case 'kv.delete':
      return { value: await kv.delete(args.key) };
    case 'kv.increment':
      return { value: await kv.increment(args.key, args.by) };
    case 'kv.append':
      return { value: await kv.append(args.key, data) };
    case 'kv.putIfAbsent':
      return { value: await kv.put(args.key, data, { mode: 'add' }) };
  }
}

export function callKv(kv: Kv, trace: Trace, call: KvCall, data: Uint8Array): Promise<Result> {
  const subject = call.op === 'kv.list' ? call.args.prefix : call.args.key;
  const verb = call.op === 'kv.read' ? 'get' : call.op.slice('kv.'.length);
  return trace.record('kv', `${verb} ${subject}`, () => performKv(kv, call, data));
}

function resultOf({ value: { item } }: { value: Results['cache.lookup'] }): Partial<Span> {
  return { result: !item || item.meta === UNCACHEABLE ? 'miss' : item.stale ? 'stale' : 'hit' };
}

export function callCache(
  cache: Cache,
  trace: Trace,
  { op, args }: CacheCall,
  data: Uint8Array,
): Promise<Result> {
  const name = `${op.slice('cache.'.length)} ${'tag' in args ? args.tag : args.key}`;
  const record = async (work: () => Promise<unknown>): Promise<Result> => ({
    value: await trace.record('cache', name, work),
  });
  switch (op) {
    case 'cache.lookup':
      return trace.record('cache', name, () => cache.lookup(args), resultOf);
    case 'cache.insert':
      return record(() => cache.insert(args, data));
    case 'cache.wait':
      return record(() => cache.wait(args.ticket));
    case 'cache.delete':
      return record(() => cache.delete(args));
    case 'cache.purge':
      return record(() => cache.purge(args.tag, args.soft));
    case 'cache.tally':
      return record(() => cache.tally(args));
  }
}
