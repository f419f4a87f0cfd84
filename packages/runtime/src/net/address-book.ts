import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { canonicalAddress } from '@cloche/common/addresses';
import { LRUCache } from 'lru-cache';
import type { EgressPolicy, Endpoint } from './egress-policy.ts';
import { type Resolver, toDnsName } from './resolver.ts';

const MAX_TTL_SECONDS = 60;
const MAX_ADDRESSES = 4;

/** Finds the addresses that a fetch may connect to. The connection then goes to exactly these. */
export class AddressBook {
  #resolver: Resolver;
  #policy: EgressPolicy;
  #useHostsFile: boolean;
  #cache = new LRUCache<string, string[]>({ max: 10_000, ttl: MAX_TTL_SECONDS * 1000 });

  constructor(resolver: Resolver, policy: EgressPolicy, useHostsFile: boolean) {
    this.#resolver = resolver;
    this.#policy = policy;
    this.#useHostsFile = useHostsFile;
  }

  async vet(endpoint: Endpoint, signal: AbortSignal): Promise<string[]> {
    const found = await this.#find(endpoint, signal);
    if (found.length === 0) throw new TypeError(`The host ${endpoint.host} was not found`);
    const permitted = found.filter((address) => this.#policy.permits(endpoint, address));
    if (permitted.length > 0) return permitted.slice(0, MAX_ADDRESSES).map(canonicalAddress);
    throw new TypeError(
      `The connection to ${endpoint.host} is refused: it is a private or reserved address, and fetch reaches only public ones`,
    );
  }

  async #find({ host, port }: Endpoint, signal: AbortSignal): Promise<string[]> {
    if (isIP(host)) return [host];
    // RFC 6761 reserves these names for loopback.
    if (host === 'localhost' || host.endsWith('.localhost')) return ['127.0.0.1', '::1'];
    // The system's look-up blocks a thread, so only names that the operator listed get it.
    if (this.#useHostsFile && this.#policy.exempts(host, port)) {
      return (await lookup(host, { all: true }).catch(() => [])).map((entry) => entry.address);
    }
    return this.#cache.get(host) ?? this.#query(host, signal);
  }

  async #query(host: string, signal: AbortSignal): Promise<string[]> {
    const name = toDnsName(host);
    const results = await Promise.allSettled(
      (['A', 'AAAA'] as const).map((type) => this.#resolver.records(name, type, signal)),
    );
    const records = results.flatMap((result) =>
      result.status === 'fulfilled' ? (result.value as { data: string; ttl: number }[]) : [],
    );
    const failed = results.find((result) => result.status === 'rejected');
    if (records.length === 0 && failed) throw failed.reason;

    const addresses = records.slice(0, 32).map((record) => record.data);
    const ttl = Math.min(MAX_TTL_SECONDS, ...records.map((record) => record.ttl));
    if (addresses.length > 0 && ttl > 0) this.#cache.set(host, addresses, { ttl: ttl * 1000 });
    return addresses;
  }
}
