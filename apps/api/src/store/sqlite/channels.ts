import type { ChannelStore } from '@cloche/runtime/stores/channel';

type Listener = Parameters<ChannelStore['subscribe']>[0];

/** With SQLite there is one node, so messages need not leave this process. */
export class LocalChannels {
  #listeners = new Map<string, Set<Listener>>();

  of(id: string): ChannelStore {
    return {
      publish: async (message) => {
        for (const listener of this.#listeners.get(id) ?? []) listener(message);
      },
      subscribe: (listener) => {
        const listeners = this.#listeners.getOrInsert(id, new Set()).add(listener);
        const stop = (): void => {
          if (listeners.delete(listener) && listeners.size === 0) this.#listeners.delete(id);
        };
        return { ready: Promise.resolve(), stop };
      },
    };
  }
}
