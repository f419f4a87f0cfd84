import { isUtf8 } from 'node:buffer';
import ipaddr from 'ipaddr.js';
import type { HostChannel, Reply } from '../module/host-channel.ts';
import type { HostFunction } from '../module/imports.ts';
import type { Hostcalls } from './imports.ts';
import type { GuestMemory } from './memory.ts';

/** Past every limit on keys and names, so that cutting one here never makes it valid. */
const MAX_NAME_BYTES = 65_536;
const ESCAPED_KEY = '\uFFFD';

/** The store's keys are text. Any other bytes, and none, get a spelling that no other key has. */
function toKey(given: Buffer): string {
  const bytes = given.subarray(0, MAX_NAME_BYTES);
  const text = bytes.toString();
  return isUtf8(bytes) && text !== '' && !text.startsWith(ESCAPED_KEY)
    ? text
    : ESCAPED_KEY + bytes.toString('hex');
}

/** These calls have no way to say that they failed, and to carry on would lose data unseen. */
function succeeded(reply: Reply): boolean {
  if ('error' in reply) throw new Error(reply.error.message);
  return reply.value === true;
}

/** A key that is too long to be stored is simply absent. */
function found(reply: Reply): boolean {
  return !('error' in reply && reply.error.name === 'RangeError') && succeeded(reply);
}

export function dataCalls(
  channel: HostChannel,
  memory: GuestMemory,
): Hostcalls<`${'kvstore' | 'dns'}_${string}`> {
  const key = (at: number, length: number): { key: string } => ({
    key: toKey(memory.view(at, length)),
  });
  const copy = (at: number, length: number): Uint8Array => new Uint8Array(memory.view(at, length));
  const write =
    (op: 'kv.put' | 'kv.putIfAbsent' | 'kv.append'): HostFunction =>
    async (at: number, length: number, value: number, valueLength: number) =>
      succeeded(await channel.ask(op, key(at, length), copy(value, valueLength)));

  async function answer(
    at: number,
    length: number,
    value: Uint8Array | Uint8Array[] | null,
  ): Promise<boolean> {
    await memory.give(at, length, value);
    return value !== null;
  }
  function dnsFailure(reason: string): null {
    channel.log('warn', `A DNS query failed. ${reason}`);
    return null;
  }

  return {
    async kvstore_get(at: number, length: number, name: number, nameLength: number) {
      const reply = await channel.ask('kv.get', key(name, nameLength));
      return answer(at, length, found(reply) ? reply.data : null);
    },
    kvstore_insert: write('kv.put'),
    kvstore_upsert: write('kv.putIfAbsent'),
    kvstore_append: write('kv.append'),
    kvstore_remove: async (at: number, length: number) =>
      found(await channel.ask('kv.delete', key(at, length))),

    async dns_query_raw(at: number, length: number, query: number, queryLength: number) {
      const reply = await channel.ask('dns.query', {}, copy(query, queryLength));
      return answer(at, length, 'error' in reply ? dnsFailure(reply.error.message) : reply.data);
    },
    async dns_query_ip(at: number, count: number, text: number, textLength: number, ipv6: number) {
      const name = memory.view(text, textLength).toString('utf8', 0, MAX_NAME_BYTES);
      const type = ipv6 ? 'AAAA' : 'A';
      const reply = await channel.ask('dns.resolve', { name, type });
      if ('error' in reply) return answer(at, count, dnsFailure(reply.error.message));
      const addresses = (reply.value as string[]).map((address) =>
        Uint8Array.from(ipaddr.parse(address).toByteArray()),
      );
      return answer(
        at,
        count,
        addresses.length > 0 ? addresses : dnsFailure(`${name} has no ${type} record`),
      );
    },
  };
}
