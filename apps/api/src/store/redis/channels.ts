import type { ChannelStore, Subscription } from '@cloche/runtime/stores/channel';
import type { Connection } from './connection.ts';
import { broadcastChannel, keyOf } from './keys.ts';

/** A script, so that its key picks the server. A cluster keeps only one server's messages in order. */
const PUBLISH = `redis.call('PUBLISH', ARGV[1], ARGV[2])`;

export class RedisChannels implements ChannelStore {
  #redis: Connection;
  #id: string;

  constructor(redis: Connection, id: string) {
    this.#redis = redis;
    this.#id = id;
  }

  async publish(message: Uint8Array): Promise<void> {
    const id = this.#id;
    await this.#redis.run(PUBLISH, [keyOf(id, 'state')], [broadcastChannel(id), message]);
  }

  subscribe(listener: (message: Uint8Array | null) => void): Subscription {
    return this.#redis.subscribe(broadcastChannel(this.#id), listener);
  }
}
