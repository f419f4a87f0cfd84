import { OPEN_BULK_CALLS } from '../../../abi/bounds.ts';
import { NO_BYTES } from '../../../abi/bytes.ts';
import type { Args, CallName, GuestError, Results } from '../../../abi/messages.ts';
import type { Routine } from '../core/async-item.ts';
import { type Context, perRequest } from '../core/context.ts';
import { StatusError } from '../core/status.ts';

/** A capability refused a call. The log has the reason. */
export class StoreError extends StatusError {
  readonly kind: 'too large' | 'invalid' | 'other';

  constructor({ name }: GuestError) {
    super(name === 'RangeError' || name === 'TypeError' ? 'limitexceeded' : 'error');
    this.kind = name === 'RangeError' ? 'too large' : name === 'TypeError' ? 'invalid' : 'other';
  }
}

const queueOf = perRequest(() => ({ joined: 0, left: 0 }));

/** Calls KV or the cache. Few such calls may be open at once, so the rest wait in order. */
export function* callStore<Op extends CallName>(
  context: Context,
  op: Op,
  args: Args<Op>,
  data: Uint8Array = NO_BYTES,
): Routine<{ value: Results[Op]; data: Uint8Array }> {
  const queue = queueOf(context);
  const place = queue.joined++;
  const hasRoom = (): boolean => place < queue.left + OPEN_BULK_CALLS;
  if (!hasRoom()) {
    const bytes = data.length + JSON.stringify(args).length;
    context.memory.hold(bytes);
    yield hasRoom;
    context.memory.hold(-bytes);
  }
  const reply = yield* context.call(op, args, data);
  queue.left++;
  if (!('error' in reply)) return { value: reply.value as Results[Op], data: reply.data };
  context.warnOnce(`${op} failed. ${reply.error.message}`);
  throw new StoreError(reply.error);
}
