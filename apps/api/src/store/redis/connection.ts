import type { Subscription } from '@cloche/runtime/stores/channel';
import { Cluster, type Redis } from 'ioredis';
import { type RedisTarget, parseRedisUrl } from '../../config/redis-url.ts';
import { outage } from '../refusals.ts';
import { Dialer } from './dialer.ts';
import { type Argument, Lane } from './lane.ts';
import type { Link } from './link.ts';
import { Ordering } from './ordering.ts';
import { type Listener, Subscriptions } from './subscriptions.ts';

export type { Argument };

/** A command or reply above this size would hold up those behind it. */
const LARGE_BYTES = 64 * 1024;
/** After a large value, more are expected from the same group for one to two times this long. */
const LARGE_MEMORY_MS = 30_000;
/** An outage is over after this long with no trouble. Until then, no message is logged twice. */
const OUTAGE_GAP_MS = 10_000;

function sizeOf(value: unknown): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length;
  return Array.isArray(value) ? value.reduce<number>((sum, item) => sum + sizeOf(item), 0) : 0;
}

/** What is between braces, such as a deployment's id, or else the whole key. */
function groupOf(key: Argument | undefined): string {
  const text = String(key);
  return /\{(.+?)\}/.exec(text)?.[1] ?? text;
}

/**
 * A node's connections to Redis. Commands given to `send` and `run` take effect in order within a
 * group of keys, and a group with large values moves out of the others' way. While Redis is away,
 * commands fail at once, and none is ever sent twice.
 */
export class Connection {
  readonly target: RedisTarget;
  /** For commands with small replies that need not wait for their group. */
  readonly small: Lane;
  /** For reading what is large and never changes: shares, artifacts and assets. */
  readonly downloads: Lane;
  /** For large commands that need not wait for their group. */
  readonly large: Lane;
  #subscriptions: Subscriptions;
  #links: Link[];
  #ordering = new Ordering<Lane>();
  #largeGroups = { recent: new Set<string>(), older: new Set<string>() };
  #forgetting = setInterval(() => {
    this.#largeGroups = { recent: new Set(), older: this.#largeGroups.recent };
  }, LARGE_MEMORY_MS).unref();
  #onError: (error: unknown) => void;
  #outage = { lastAt: -Infinity, logged: new Set<string>() };

  constructor(url: string, onError: (error: unknown) => void) {
    this.target = parseRedisUrl(url);
    const dialer = new Dialer(this.target);
    this.#onError = onError;
    this.small = new Lane(dialer, this.#onTrouble);
    this.downloads = new Lane(dialer, this.#onTrouble);
    this.large = new Lane(dialer, this.#onTrouble);
    this.#subscriptions = new Subscriptions(dialer, this.#onTrouble);
    const parts = [this.small, this.downloads, this.large, this.#subscriptions];
    this.#links = parts.map(({ link }) => link);
  }

  /** Rejects with the reason. After a success, a lost connection is made again by itself. */
  async open(): Promise<void> {
    await Promise.all(this.#links.map((link) => link.open()));
  }

  get connected(): boolean {
    return this.#links.every(({ client }) => client);
  }

  get isCluster(): boolean {
    return this.small.link.client instanceof Cluster;
  }

  /** Strings come back as Buffers. The first argument must be the key. */
  send<Reply>(...command: Argument[]): Promise<Reply> {
    return this.#send(groupOf(command[1]), command);
  }

  /** Sent whole each time. Loading it on a miss would let later commands overtake it. */
  run<Reply>(script: string, keys: string[], values: Argument[] = []): Promise<Reply> {
    return this.#send(groupOf(keys[0]), ['EVAL', script, keys.length, ...keys, ...values]);
  }

  /** The servers that hold the keys: one, or a cluster's primaries. For `small.call`. */
  primaries(): Redis[] {
    const { client } = this.small.link;
    if (!client) throw outage();
    if (!(client instanceof Cluster)) return [client];
    const nodes = client.nodes('master');
    // One that has failed is no longer listed, though it still has its slots.
    if (nodes.length < new Set(client.slots.flatMap(([primary]) => primary ?? [])).size)
      throw outage('has lost a part of its cluster');
    return nodes;
  }

  subscribe(channel: string, listener: Listener): Subscription {
    return this.#subscriptions.add(channel, listener);
  }

  close(): void {
    clearInterval(this.#forgetting);
    for (const link of this.#links) link.close();
  }

  async #send<Reply>(group: string, command: Argument[]): Promise<Reply> {
    const { recent, older } = this.#largeGroups;
    if (sizeOf(command) > LARGE_BYTES) recent.add(group);
    const lane = recent.has(group) || older.has(group) ? this.large : this.small;
    const reply = await this.#ordering.run(group, lane, () => lane.call<Reply>(command));
    if (sizeOf(reply) > LARGE_BYTES) this.#largeGroups.recent.add(group);
    return reply;
  }

  #onTrouble = (message: string): void => {
    const { logged, lastAt } = this.#outage;
    this.#outage.lastAt = performance.now();
    if (this.#outage.lastAt - lastAt > OUTAGE_GAP_MS) logged.clear();
    if (logged.has(message)) return;
    logged.add(message);
    this.#onError(new Error(message));
  };
}
