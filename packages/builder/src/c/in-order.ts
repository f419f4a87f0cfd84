import { ignore } from '@cloche/common/ignore';

/**
 * Runs `begin` on up to `width` items at once, and `finish` on one after another. It fails as the
 * first item in the list that fails does, however long each takes, and leaves no work running.
 */
export async function inOrder<Item, Begun, Finished>(
  items: Item[],
  width: number,
  begin: (item: Item, signal: AbortSignal) => Promise<Begun>,
  finish: (item: Item, begun: Begun) => Promise<Finished>,
): Promise<Finished[]> {
  const stop = new AbortController();
  const tasks = items.map((item) => ({ item, ...Promise.withResolvers<Begun>() }));
  for (const { promise } of tasks) promise.catch(ignore);
  const waiting = tasks.values();
  const lanes = Array.from({ length: width }, async () => {
    for (const { item, resolve, reject } of waiting) {
      if (stop.signal.aborted) return;
      await begin(item, stop.signal).then(resolve, reject);
    }
  });
  try {
    const finished: Finished[] = [];
    for (const { item, promise } of tasks) finished.push(await finish(item, await promise));
    return finished;
  } finally {
    stop.abort();
    await Promise.all(lanes);
  }
}
