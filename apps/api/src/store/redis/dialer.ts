// Turns the URL into a connected client. ioredis asks the sentinels and follows a cluster's redirects.
import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import { type Address, type RedisTarget, formatAddress } from '../../config/redis-url.ts';
import { explainDialError } from './errors.ts';
import { loadTls } from './tls.ts';

export type Client = Redis | Cluster;

interface Hello {
  mode: string;
  role?: string;
}

type SlotRange = [first: number, last: number, ...nodes: [host: string, port: number][]];

const CONNECT_MS = 2000;

/**
 * A command whose reply was lost may have run, so none is ever sent again. A client therefore ends
 * with its socket, and `Link` dials a new one.
 */
const CLIENT_OPTIONS = {
  lazyConnect: true,
  retryStrategy: null,
  autoResendUnfulfilledCommands: false,
  enableReadyCheck: false,
  disableClientInfo: true,
  maintNotifications: 'disabled',
  replyMapping: 'resp3',
  connectTimeout: CONNECT_MS,
  disconnectTimeout: 0,
} as const;

/** The delays of 0 turn resending off. What is left follows MOVED, ASK and TRYAGAIN, which say that nothing ran. */
const CLUSTER_OPTIONS = {
  lazyConnect: true,
  clusterRetryStrategy: null,
  retryDelayOnFailover: 0,
  retryDelayOnClusterDown: 0,
  enableReadyCheck: false,
  slotsRefreshInterval: 5000,
  slotsRefreshTimeout: CONNECT_MS,
} as const;

export const IS_REPLICA =
  "it is a replica, which cannot be written to. Give the primary's address, or the sentinels' with redis+sentinel://";

export function hello(client: Redis): Promise<Hello> {
  return client.call('hello', 3) as Promise<Hello>;
}

function parseAddress(text: string): Address {
  const colon = text.lastIndexOf(':');
  return { host: text.slice(0, colon), port: Number(text.slice(colon + 1)) };
}

/** Rejects with the reason, which ioredis only emits. Resolves with any error that did not stop it. */
async function connect(client: Client): Promise<unknown> {
  let first: unknown;
  client.on('error', (error: Error & { lastNodeError?: Error }) => {
    first ??= error.lastNodeError ?? error;
  });
  await client.connect().catch((error: unknown) => Promise.reject(first ?? error));
  return first;
}

export class Dialer {
  #target: RedisTarget;
  #tlsFor: ReturnType<typeof loadTls>;
  /** A cluster's nodes, for when those in the URL are gone. */
  #learned: Address[] = [];

  constructor(target: RedisTarget) {
    this.#target = target;
    this.#tlsFor = loadTls(target);
  }

  /**
   * Tries each address in turn. `onClient` is shown each client before it connects, and may throw
   * to stop. Any one node of a cluster hears all messages, so a subscriber needs no routing.
   */
  async dial(use: 'commands' | 'messages', onClient: (client: Client) => void): Promise<Client> {
    const { addresses } = this.#target;
    const reasons = new Set<string>();
    for (const address of [...addresses, ...this.#learned]) {
      let client: Client = this.#createClient(address);
      onClient(client);
      try {
        if ((await this.#identify(client)) === 'cluster' && use === 'commands') {
          client.disconnect();
          onClient((client = this.#createCluster(address)));
          await connect(client);
        }
        return client;
      } catch (error) {
        client.disconnect();
        reasons.add(explainDialError(error, this.#target));
      }
    }
    throw new Error([...reasons].join('; '));
  }

  /** Connects, and rejects unless Cloche can use what it finds. */
  async #identify(client: Redis): Promise<'server' | 'cluster'> {
    const { kind, database } = this.#target;
    const complaint = await connect(client);
    const { mode, role } = await hello(client);
    if (mode === 'sentinel') throw await this.#describeSentinel(client);
    if (mode === 'cluster' && database !== 0)
      throw new Error('it is a cluster, which has only database 0. Remove the number from the URL');
    if (complaint) throw new Error(messageOf(complaint));
    if (mode !== 'cluster') {
      if (kind === 'cluster')
        throw new Error(
          'it is not a cluster. Use redis:// with one address, or redis+sentinel:// with the sentinels',
        );
      if (role === 'replica')
        throw new Error(
          kind === 'sentinel' ? 'the sentinels name a replica as primary' : IS_REPLICA,
        );
      return 'server';
    }
    const ranges = (await client.call('cluster', 'slots')) as SlotRange[];
    const nodes = ranges.flatMap(([, , ...owners]) =>
      owners.map(([host, port]) => ({ host, port })),
    );
    const distinct = new Map(nodes.map((node) => [formatAddress(node), node]));
    // A lone node does not know its own address.
    if (role !== 'replica' && distinct.size <= 1 && !nodes[0]?.host) return 'server';
    this.#learned = [...distinct.values()].filter(({ host }) => host);
    return 'cluster';
  }

  async #describeSentinel(client: Redis): Promise<Error> {
    const watched = (await client.call('sentinel', 'masters').catch(() => [])) as {
      name: string;
    }[];
    const scheme = this.#target.tls ? 'rediss' : 'redis';
    const addresses = this.#target.addresses.map(formatAddress).join(',');
    return new Error(
      `it is a sentinel. Use ${scheme}+sentinel://${addresses}/${watched[0]?.name ?? 'NAME'}, and list the other sentinels too`,
    );
  }

  #withTls = (address: Address): Address & Pick<RedisOptions, 'tls'> => ({
    ...address,
    tls: this.#tlsFor(address.host),
  });

  #createClient(address: Address): Redis {
    const { kind, username, password, database, name, tls, sentinelUsername, sentinelPassword } =
      this.#target;
    const options = { ...CLIENT_OPTIONS, username, password, db: database };
    if (kind !== 'sentinel') return new Redis({ ...options, ...this.#withTls(address) });
    return new Redis({
      ...options,
      name,
      sentinels: [address],
      sentinelUsername,
      sentinelPassword,
      sentinelTLS: this.#tlsFor(address.host),
      sentinelCommandTimeout: CONNECT_MS,
      sentinelRetryStrategy: () => null,
      sentinelReconnectStrategy: () => 1000,
      // Leaves the old primary as soon as a sentinel announces the new one.
      failoverDetector: true,
      enableTLSForSentinelMode: tls,
      tls: tls ? {} : undefined,
      // What this returns is given to `tls.connect`.
      natMap: (text) => {
        const found = parseAddress(text);
        return { ...found, ...this.#tlsFor(found.host) };
      },
    }) as Redis;
  }

  #createCluster(address: Address): Cluster {
    const { username, password } = this.#target;
    const cluster = new Cluster([this.#withTls(address)], {
      ...CLUSTER_OPTIONS,
      redisOptions: { ...CLIENT_OPTIONS, username, password },
      natMap: (text) => this.#withTls(parseAddress(text)),
      // Names are kept, for TLS.
      dnsLookup: (host, callback) => callback(null, host),
    }) as Cluster;
    // ioredis leaves the promise of ASKING unhandled, which would end this process if it failed.
    return cluster.on('+node', (node: Redis) => {
      node.asking = () =>
        node
          .call('asking')
          .then(ignore, ignore)
          .then(() => 'OK');
    });
  }
}
