import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { canonicalAddress } from '@cloche/common/addresses';
import { LRUCache } from 'lru-cache';
import type { EgressPolicy, Endpoint } from './egress-policy.ts';
import { type Resolver, toDnsName } from './resolver.ts';

const MAX_TTL_SECONDS = 60;
const MAX_ADDRESSES = 4;
/** Of each family. */
const MAX_RECORDS = 16;
/** How long one family's addresses wait for the other's (RFC 8305, section 3). */
const RESOLUTION_DELAY_MS = 50;

interface AddressRecord {
  data: string;
  ttl: number;
}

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

  /**
   * Gives the addresses in one batch or, if one family's answer is late, in two. Stop asking once
   * one has been reached. It throws rather than give none.
   */
  async *vet(endpoint: Endpoint, signal: AbortSignal): AsyncGenerator<string[]> {
    let [anyFound, anyPermitted] = [false, false];
    for await (const found of this.#find(endpoint, signal)) {
      const permitted = found.filter((address) => this.#policy.permits(endpoint, address));
      anyFound ||= found.length > 0;
      anyPermitted ||= permitted.length > 0;
      if (permitted.length > 0) yield permitted.slice(0, MAX_ADDRESSES).map(canonicalAddress);
    }
    if (!anyFound) throw new TypeError(`The host ${endpoint.host} was not found`);
    if (anyPermitted) return;
    throw new TypeError(
      `The connection to ${endpoint.host} is refused: it is a private or reserved address, and fetch reaches only public ones`,
    );
  }

  async *#find({ host, port }: Endpoint, signal: AbortSignal): AsyncGenerator<string[]> {
    const known = this.#cache.get(host);
    if (isIP(host)) yield [host];
    // RFC 6761 reserves these names for loopback.
    else if (host === 'localhost' || host.endsWith('.localhost')) yield ['127.0.0.1', '::1'];
    // The system's look-up blocks a thread, so only names that the operator listed get it.
    else if (this.#useHostsFile && this.#policy.exempts(host, port))
      yield (await lookup(host, { all: true }).catch(() => [])).map((entry) => entry.address);
    else if (known) yield known;
    else yield* this.#query(host, signal);
  }

  async *#query(host: string, signal: AbortSignal): AsyncGenerator<string[]> {
    const name = toDnsName(host);
    const finished = new AbortController();
    const wanted = AbortSignal.any([signal, finished.signal]);
    let failure: unknown;
    const queries = (['A', 'AAAA'] as const).map((type) =>
      this.#resolver.records(name, type, wanted).then(
        (records) => records.slice(0, MAX_RECORDS) as AddressRecord[],
        (error: unknown): AddressRecord[] => {
          failure ??= error;
          return [];
        },
      ),
    );
    const all = Promise.all(queries).then((families) => families.flat());
    try {
      const first = await Promise.race(queries);
      const soon = await (first.length > 0 ? Promise.race([all, sleep(RESOLUTION_DELAY_MS)]) : all);
      if (!soon) yield first.map(({ data }) => data);
      const records = soon ?? (await all);
      if (records.length === 0 && failure) throw failure;
      this.#remember(host, records);
      yield records.filter((record) => soon || !first.includes(record)).map(({ data }) => data);
    } finally {
      finished.abort();
    }
  }

  #remember(host: string, records: AddressRecord[]): void {
    const ttl = Math.min(MAX_TTL_SECONDS, ...records.map((record) => record.ttl));
    const addresses = records.map(({ data }) => data);
    if (addresses.length > 0 && ttl > 0) this.#cache.set(host, addresses, { ttl: ttl * 1000 });
  }
}
