import { messageOf } from '@cloche/common/text';
import type { Limits } from '@cloche/protocol';
import type { CacheStore } from '@cloche/runtime/stores/cache';
import type { ChannelStore } from '@cloche/runtime/stores/channel';
import type { KvStore } from '@cloche/runtime/stores/kv';
import { StartupError } from '../../config/config.ts';
import { formatAddress, parseRedisUrl } from '../../config/redis-url.ts';
import { NOTE_MS, type NoteStore, type Store } from '../store.ts';
import { RedisBlocks } from './blocks.ts';
import { RedisCache } from './cache.ts';
import { RedisChannels } from './channels.ts';
import { Connection } from './connection.ts';
import { RedisDeployments } from './deployments.ts';
import { RedisEvents } from './events.ts';
import { noteKey } from './keys.ts';
import { RedisKv } from './kv.ts';
import { RedisRateLimiter } from './rate-limiter.ts';
import { checkWritable } from './readiness.ts';
import { RedisSchedules } from './schedules.ts';
import { RedisShares } from './shares.ts';
import { checkAtStart } from './startup-checks.ts';

export class RedisStore implements Store {
  readonly shared = true;
  readonly deployments: RedisDeployments;
  readonly events: RedisEvents;
  readonly shares: RedisShares;
  readonly blocks: RedisBlocks;
  readonly schedules: RedisSchedules;
  readonly rateLimiter: RedisRateLimiter;
  readonly notes: NoteStore;
  #redis: Connection;
  #limits: Limits;

  static async open(
    url: string,
    limits: Limits,
    onError: (error: unknown) => void,
  ): Promise<RedisStore> {
    let redis: Connection | undefined;
    // Until then, the checks say what is wrong.
    let started = false;
    try {
      redis = new Connection(url, (error) => started && onError(error));
      await redis.open();
      for (const warning of await checkAtStart(redis)) onError(new Error(warning));
      started = true;
      return new RedisStore(redis, limits);
    } catch (error) {
      redis?.close();
      const addresses = parseRedisUrl(url).addresses.map(formatAddress).join(',');
      throw new StartupError(
        `Redis at ${addresses} (CLOCHE_REDIS_URL) cannot be used: ${messageOf(error)}`,
      );
    }
  }

  private constructor(redis: Connection, limits: Limits) {
    this.#redis = redis;
    this.#limits = limits;
    this.deployments = new RedisDeployments(redis, limits);
    this.events = new RedisEvents(redis, limits);
    this.shares = new RedisShares(redis, limits);
    this.blocks = new RedisBlocks(redis);
    this.schedules = new RedisSchedules(redis);
    this.rateLimiter = new RedisRateLimiter(redis);
    this.notes = {
      set: (name, text) => redis.send('SET', noteKey(name), text, 'PX', NOTE_MS),
      get: async (name) => (await redis.send<Buffer | null>('GET', noteKey(name)))?.toString(),
    };
  }

  kv(id: string): KvStore {
    return new RedisKv(this.#redis, id, this.#limits);
  }

  cache(id: string): CacheStore {
    return new RedisCache(this.#redis, id, this.#limits);
  }

  channels(id: string): ChannelStore {
    return new RedisChannels(this.#redis, id);
  }

  check(): Promise<void> {
    return checkWritable(this.#redis);
  }

  /** Redis frees memory by itself. */
  async tidy(): Promise<void> {}

  async close(): Promise<void> {
    this.#redis.close();
  }
}
