import type { HostChannel } from './host-channel.ts';
import type { HostFunction } from './imports.ts';
import type { ModuleMemory } from './memory.ts';

export const ERRNO = {
  success: 0,
  badDescriptor: 8,
  fault: 21,
  invalid: 28,
  notSupported: 58,
  notCapable: 76,
};

const NS_PER_MS = 1_000_000n;
const REAL_TIME = 0;
const MAX_SUBSCRIPTIONS = 64;
/** The sizes of the two records, and where their fields are. Both begin with 8 bytes of the program's own. */
const SUBSCRIPTION = { bytes: 48, type: 8, subject: 16, timeout: 24, flags: 40 };
const EVENT = { bytes: 32, error: 8, type: 10 };
const [CLOCK_EVENT, ABSOLUTE, LAST_DESCRIPTOR] = [0, 1, 2];

/** In whole milliseconds, as a JavaScript program has it. */
function nowMs(clock: number): number {
  return clock === REAL_TIME ? Date.now() : Math.floor(performance.timeOrigin + performance.now());
}

/** Standard input and output are always ready. */
function waitMs(subscription: Buffer): number {
  if (subscription[SUBSCRIPTION.type] !== CLOCK_EVENT) return 0;
  const ms = Number(subscription.readBigUInt64LE(SUBSCRIPTION.timeout)) / Number(NS_PER_MS);
  if (!(subscription.readUInt16LE(SUBSCRIPTION.flags) & ABSOLUTE)) return ms;
  return Math.max(0, ms - nowMs(subscription.readUInt32LE(SUBSCRIPTION.subject)));
}

function toEvent(subscription: Buffer): Buffer {
  const event = Buffer.alloc(EVENT.bytes);
  subscription.copy(event, 0, 0, SUBSCRIPTION.type);
  event[EVENT.type] = subscription.readUInt8(SUBSCRIPTION.type);
  if (
    event[EVENT.type] !== CLOCK_EVENT &&
    subscription.readUInt32LE(SUBSCRIPTION.subject) > LAST_DESCRIPTOR
  )
    event[EVENT.error] = ERRNO.badDescriptor;
  return event;
}

export function clockCalls(
  channel: HostChannel,
  memory: ModuleMemory,
): Record<string, HostFunction> {
  function give(at: number, ms: number): number {
    memory.view(at, 8).writeBigUInt64LE(BigInt(ms) * NS_PER_MS);
    return ERRNO.success;
  }
  return {
    clock_res_get: (_clock: number, at: number) => give(at, 1),
    clock_time_get: (clock: number, _precision: bigint, at: number) => give(at, nowMs(clock)),
    async poll_oneoff(from: number, to: number, count: number, countCell: number) {
      if (count < 1 || count > MAX_SUBSCRIPTIONS) return ERRNO.invalid;
      const array = memory.array(from, count, SUBSCRIPTION.bytes);
      const waits = Array.from({ length: count }, (_, index) => {
        const subscription = array.subarray(index * SUBSCRIPTION.bytes);
        return { ms: waitMs(subscription), event: toEvent(subscription) };
      });
      const least = Math.min(...waits.map(({ ms }) => ms));
      const due = waits.filter(({ ms }) => ms === least).map(({ event }) => event);
      memory.array(to, count, EVENT.bytes).set(Buffer.concat(due));
      memory.store(countCell, due.length);
      const deadline = channel.timers.after(least);
      await channel.until(() => deadline.passed);
      return ERRNO.success;
    },
  };
}
