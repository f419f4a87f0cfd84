// Timers live in the guest's memory, where the memory limit bounds them. The host is only told when
// the earliest one is due, and each gets a turn of its own so that microtasks run between them.
import { notify } from '../host/calls.ts';
import { runCallback } from '../reporting/errors.ts';
import { performance } from './performance.ts';
import { type Queued, TimerQueue } from './timer-queue.ts';

type Callback = (...args: unknown[]) => unknown;

interface Timer extends Queued {
  id: number;
  run: () => unknown;
  repeatMs: number | null;
}

/** Ids start far from everyday numbers, since only ids have the methods of a timer. */
const IDS_AFTER = 1_234_000_000;

const nativeQueueMicrotask = globalThis.queueMicrotask;
/** Whether each timer that is set repeats. */
const live = new Map<number, boolean>();
const queue = new TimerQueue<Timer>();
const unreferenced = new Set<number>();
let lastOrder = 0;
let lastId = IDS_AFTER;
let wakeAt: number | null = null;

function earliest(): Timer | undefined {
  for (let timer = queue.peek(); timer; timer = queue.peek()) {
    if (live.has(timer.id)) return timer;
    queue.pop();
  }
  return undefined;
}

function arm(): void {
  const due = earliest()?.due ?? null;
  if (due === wakeAt) return;
  wakeAt = due;
  notify('timer', { ms: due === null ? null : Math.max(0, due - performance.now()) });
}

function schedule(callback: Callback, delay: unknown, args: unknown[], repeats: boolean): number {
  if (typeof callback !== 'function') throw new TypeError('A timer needs a function to call');
  const ms = Math.max(0, Number(delay) | 0);
  const id = ++lastId;
  live.set(id, repeats);
  const repeatMs = repeats ? Math.max(1, ms) : null;
  queue.push({
    id,
    order: ++lastOrder,
    due: performance.now() + ms,
    run: () => callback(...args),
    repeatMs,
  });
  arm();
  return id;
}

export function setTimeout(callback: Callback, delay?: number, ...args: unknown[]): number {
  return schedule(callback, delay, args, false);
}

export function setInterval(callback: Callback, delay?: number, ...args: unknown[]): number {
  return schedule(callback, delay, args, true);
}

export function setImmediate(callback: Callback, ...args: unknown[]): number {
  return schedule(callback, 0, args, false);
}

export function clearTimeout(id?: number): void {
  if (live.delete(Number(id))) arm();
}

/**
 * In Node a timer is an object with these methods, and on the web it is a number. Here it is a number
 * that has them. No timer keeps a request running, so they have nothing more to do.
 */
const TIMER_METHODS = {
  ref(this: number): number {
    unreferenced.delete(this);
    return this;
  },
  unref(this: number): number {
    if (live.has(this)) unreferenced.add(this);
    return this;
  },
  hasRef(this: number): boolean {
    return !unreferenced.has(this);
  },
};

export function installTimerMethods(): void {
  for (const [name, method] of Object.entries(TIMER_METHODS)) {
    // oxlint-disable-next-line no-extend-native -- every other number still has no such member
    Object.defineProperty(Number.prototype, name, {
      configurable: true,
      get(this: number): unknown {
        return typeof this === 'number' && this > IDS_AFTER && this <= lastId ? method : undefined;
      },
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, configurable: true });
      },
    });
  }
}

export function queueMicrotask(callback: () => void): void {
  if (typeof callback !== 'function') throw new TypeError('queueMicrotask needs a function');
  nativeQueueMicrotask(() => runCallback(callback));
}

export function fireTimer(): void {
  wakeAt = null;
  const timer = earliest();
  if (timer && timer.due <= performance.now()) {
    queue.pop();
    if (timer.repeatMs === null) live.delete(timer.id);
    else queue.push({ ...timer, order: ++lastOrder, due: performance.now() + timer.repeatMs });
    runCallback(timer.run);
  }
  arm();
}

/** Whether a timer is set that fires only once. */
export function hasTimeouts(): boolean {
  return [...live].some(([id, repeats]) => !repeats && !unreferenced.has(id));
}

/** Those that would keep Node running. */
export function countTimers(): number {
  return new Set(live.keys()).difference(unreferenced).size;
}

/** Returns how many of those were still set. */
export function dropTimers(): number {
  const count = countTimers();
  live.clear();
  arm();
  return count;
}
