import { AsyncItem } from '../core/async-item.ts';
import type { Context } from '../core/context.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';

const MAX_SELECTED = 1024;

export function readHandles({ memory }: Context, at: number, count: number): number[] {
  if (count === 0) return [];
  const array = memory.aligned(at, count * 4);
  if (count > MAX_SELECTED) fail('limitexceeded');
  return Array.from({ length: count }, (_, index) => array.readUInt32LE(index * 4));
}

export const asyncIo: Hostcalls<'fastly_async_io'> = {
  /** A timeout of 0 is none. When it passes, the index is 2^32 - 1. */
  *select(context, at: number, count: number, ms: number, cell: number) {
    const { handles, memory, channel } = context;
    if (count === 0 && ms === 0) fail('inval');
    const items = readHandles(context, at, count).map((handle) => handles.get(handle, AsyncItem));
    const findReady = (): number => items.findIndex((item) => item.isReady());
    if (findReady() < 0) {
      const deadline = ms > 0 ? channel.timers.after(ms) : undefined;
      yield () => deadline?.passed === true || findReady() >= 0;
      channel.timers.cancel(deadline);
    }
    memory.setU32(cell, findReady());
  },
  *is_ready(context, handle: number, cell: number) {
    const item = context.handles.get(handle, AsyncItem);
    context.memory.setU32(cell, yield* context.poll(() => item.isReady()));
  },
};
