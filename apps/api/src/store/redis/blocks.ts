import type { Block, BlockStore } from '../store.ts';
import type { Connection } from './connection.ts';
import { BLOCKS } from './keys.ts';

/** In one script, so that a block which another node has just renewed is not deleted. */
const LIST = `
local kept = {}
for _, json in ipairs(redis.call('HVALS', KEYS[1])) do
  local expiresAt = json:match('"expiresAt":(%d+)}$')
  if expiresAt and tonumber(expiresAt) <= tonumber(ARGV[1]) then
    redis.call('HDEL', KEYS[1], json:match('^{"client":"(.-)"'))
  else table.insert(kept, json) end
end
return kept`;

/** Deleting comes first, since a full Redis lets a script go on once it has changed something. */
const PUT = `
redis.call('HDEL', KEYS[1], ARGV[1])
redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])`;

const toBlock = (json: Buffer): Block => JSON.parse(String(json)) as Block;

export class RedisBlocks implements BlockStore {
  #redis: Connection;

  constructor(redis: Connection) {
    this.#redis = redis;
  }

  async put({ client, reason, createdAt, expiresAt }: Block): Promise<void> {
    // `LIST` relies on which members are the first and the last.
    const json = JSON.stringify({ client, reason, createdAt, expiresAt });
    await this.#redis.run(PUT, [BLOCKS], [client, json]);
  }

  async find(clients: string[]): Promise<Block[]> {
    if (clients.length === 0) return [];
    const found = await this.#redis.send<(Buffer | null)[]>('HMGET', BLOCKS, ...clients);
    return found
      .flatMap((json) => (json ? toBlock(json) : []))
      .filter(({ expiresAt = Infinity }) => expiresAt > Date.now());
  }

  async list(): Promise<Block[]> {
    return (await this.#redis.run<Buffer[]>(LIST, [BLOCKS], [Date.now()])).map(toBlock);
  }

  async remove(client: string): Promise<void> {
    await this.#redis.send('HDEL', BLOCKS, client);
  }
}
