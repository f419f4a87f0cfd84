import { ignore } from '@cloche/common/ignore';
import { CHANNEL_BURST_SECONDS, overLimit } from '@cloche/protocol';
import { CHANNEL_MAX } from '../../abi/bounds.ts';
import type { Release } from '../../sandbox/admission.ts';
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
  open({ program, limits, rateLimiter, lifetime, bodies }) {
    const hub = Hub.of(program.channels, limits);
    const inbox = new Inbox();
    const joined = new Set<string>();
    let releaseFeed: Release | undefined;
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
      'channel.feed'({ stream }) {
        releaseFeed ??= lifetime.listen({
          onCutOff(reason) {
            // A feed has no end of its own, so these are its proper ones. A fault breaks the connection.
            if (reason === 'shutdown' || reason.code === 'EXPIRED') bodies.close(stream);
          },
        });
      },
      async 'channel.post'({ name }, data) {
        const posted = lastPost.then(() => post(name, data));
        lastPost = posted.catch(ignore);
        await posted;
        return { value: null };
      },
      async 'channel.receive'() {
        if (joined.size === 0) return { value: null };
        const next = await inbox.take();
        // Only messages are bounded in rate.
        if (next.data) lifetime.renew();
        return next;
      },
      [Symbol.dispose]() {
        releaseFeed?.();
        for (const name of joined) hub.leave(name, inbox);
      },
    };
  },
};
