import { type Context, perRequest } from '../core/context.ts';

const handlesOf = perRequest(() => new Map<object, number>());

/** For what a program cannot close, and may well open again in a loop. */
export function openOnce(context: Context, item: object): number {
  return handlesOf(context).getOrInsertComputed(item, () => context.handles.add(item));
}
