import type { Limits } from '@cloche/protocol';
import { SHARE_FORMAT, readShare } from '../formats.ts';
import { sharesFull } from '../refusals.ts';
import type { ShareStore } from '../store.ts';
import type { Connection } from './connection.ts';
import { SHARE_TOTAL, shareKey } from './keys.ts';

/** Gives the total that is too much, or 0. */
const ADD = `
if redis.call('EXISTS', KEYS[1]) == 1 then return 0 end
local total = (redis.call('GET', KEYS[2]) or 0) + ARGV[1]
if total > tonumber(ARGV[2]) then return total end
redis.call('HSET', KEYS[1], 'bytes', ARGV[1], 'createdAt', ARGV[3], 'format', ARGV[4], 'json', ARGV[5])
redis.call('INCRBY', KEYS[2], ARGV[1])
return 0`;

export class RedisShares implements ShareStore {
  #redis: Connection;
  #limits: Limits;

  constructor(redis: Connection, limits: Limits) {
    this.#redis = redis;
    this.#limits = limits;
  }

  async add(id: string, json: Uint8Array, bytes: number): Promise<void> {
    const values = [bytes, this.#limits.SHARE_STORE_BYTES, Date.now(), SHARE_FORMAT, json];
    const total = await this.#redis.run<number>(ADD, [shareKey(id), SHARE_TOTAL], values);
    if (total > 0) throw sharesFull(total, this.#limits);
  }

  async find(id: string): Promise<Uint8Array | null> {
    const [format, json] = await this.#redis.send<(Buffer | null)[]>(
      'HMGET',
      shareKey(id),
      'format',
      'json',
    );
    return json ? readShare(String(format), json) : null;
  }
}
