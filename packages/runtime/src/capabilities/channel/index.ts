import { ignore } from '@cloche/common/ignore';
import { CHANNEL_BURST_SECONDS, overLimit } from '@cloche/protocol';
import { CHANNEL_MAX } from '../../abi/bounds.ts';
import type { MainCapability } from '../capability.ts';
import { asStoreError } from '../errors.ts';
import { toBytes, weightOf } from './envelope.ts';
import { Hub } from './hub.ts';
import { Inbox } from './inbox.ts';
import { CHANNEL_OPERATIONS, type ChannelOperations } from './operations.ts';
import type { ChannelStore } from './store.ts';

/** Messages between the requests of one deployment, on every node. `BroadcastChannel` is built on this. */
export const channel: MainCapability<ChannelOperations, { channels: ChannelStore }> = {
  thread: 'main',
  operations: CHANNEL_OPERATIONS,
  toGuestError: asStoreError,
  open({ program, limits, rateLimiter }) {
    const hub = Hub.of(program.channels, limits);
    const inbox = new Inbox();
    const joined = new Set<string>();
    let lastPost = Promise.resolve();

    async function post(name: string, data: Uint8Array): Promise<void> {
      const perSecond = limits.CHANNEL_MESSAGES_PER_SECOND;
      const burst = perSecond * CHANNEL_BURST_SECONDS;
      const cost = Math.min(weightOf(data), burst);
      if (await rateLimiter.take([{ key: `channel:${program.id}`, perSecond, burst, cost }])) {
        const seen = 'This deployment posts too many messages a second';
        throw new TypeError(overLimit(seen, limits, 'CHANNEL_MESSAGES_PER_SECOND'));
      }
      await program.channels.publish(toBytes({ name, sender: inbox.id, data }));
    }

    return {
      async 'channel.join'({ names }) {
        if (joined.union(new Set(names)).size > CHANNEL_MAX.names)
          throw new TypeError(`A request can listen on at most ${CHANNEL_MAX.names} channels`);
        for (const name of names) joined.add(name);
        await hub.join(names, inbox);
        return { value: null };
      },
      'channel.leave'({ name }) {
        joined.delete(name);
        hub.leave(name, inbox);
        inbox.discard(name);
        if (joined.size === 0) inbox.interrupt();
      },
      async 'channel.post'({ name }, data) {
        const posted = lastPost.then(() => post(name, data));
        lastPost = posted.catch(ignore);
        await posted;
        return { value: null };
      },
      'channel.receive': async () => (joined.size > 0 ? inbox.take() : { value: null }),
      [Symbol.dispose]() {
        for (const name of joined) hub.leave(name, inbox);
      },
    };
  },
};
