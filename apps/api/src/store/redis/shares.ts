import type { Limits } from '@cloche/protocol';
import { SHARE_FORMAT, readShare } from '../formats.ts';
import { shareBanned, sharesFull } from '../refusals.ts';
import type { ShareStore } from '../store.ts';
import type { Connection } from './connection.ts';
import { BANNED_SHARES, SHARE_TOTAL, shareKey } from './keys.ts';

/** Gives the total that is too much, -1 for a banned share, or 0. */
const ADD = `
if redis.call('EXISTS', KEYS[1]) == 1 then return 0 end
if redis.call('SISMEMBER', KEYS[3], ARGV[6]) == 1 then return -1 end
local total = (redis.call('GET', KEYS[2]) or 0) + ARGV[1]
if total > tonumber(ARGV[2]) then return total end
redis.call('HSET', KEYS[1], 'bytes', ARGV[1], 'createdAt', ARGV[3], 'format', ARGV[4], 'json', ARGV[5])
redis.call('INCRBY', KEYS[2], ARGV[1])
return 0`;

/** Deleting comes first, since a full Redis lets a script go on once it has changed something. */
const REMOVE = `
local bytes = redis.call('HGET', KEYS[1], 'bytes') or 0
redis.call('UNLINK', KEYS[1])
redis.call('DECRBY', KEYS[2], bytes)
redis.call('SADD', KEYS[3], ARGV[1])
return tonumber(bytes)`;

const keysOfShare = (id: string): string[] => [shareKey(id), SHARE_TOTAL, BANNED_SHARES];

export class RedisShares implements ShareStore {
  #redis: Connection;
  #limits: Limits;

  constructor(redis: Connection, limits: Limits) {
    this.#redis = redis;
    this.#limits = limits;
  }

  async add(id: string, json: Uint8Array, bytes: number, format = SHARE_FORMAT): Promise<void> {
    const values = [bytes, this.#limits.SHARE_STORE_BYTES, Date.now(), format, json];
    const total = await this.#redis.run<number>(ADD, keysOfShare(id), [...values, id]);
    if (total < 0) throw shareBanned();
    if (total > 0) throw sharesFull(total, this.#limits);
  }

  async find(id: string): Promise<Uint8Array | null> {
    const [format, json] = await this.#redis.downloads.send<(Buffer | null)[]>(
      'HMGET',
      shareKey(id),
      'format',
      'json',
    );
    return json ? readShare(String(format), json) : null;
  }

  remove(id: string): Promise<number> {
    return this.#redis.run(REMOVE, keysOfShare(id), [id]);
  }

  async isBanned(id: string): Promise<boolean> {
    return (await this.#redis.send('SISMEMBER', BANNED_SHARES, id)) === 1;
  }

  async banned(): Promise<string[]> {
    return (await this.#redis.send<Buffer[]>('SMEMBERS', BANNED_SHARES)).map(String);
  }

  async unban(id: string): Promise<boolean> {
    return (await this.#redis.send('SREM', BANNED_SHARES, id)) === 1;
  }
}
