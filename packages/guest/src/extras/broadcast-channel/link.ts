// The request's side of the channel capability: which names it listens on, and what it posts.
import {
  type Bytes,
  Semaphore,
  aboutToWait,
  beforeFirstWait,
  call,
  callBlocking,
  currentRequestContext,
  hooks,
  notify,
  warnOnce,
} from '../../engine-api.ts';
import { feedBacklog, noteListening, noteStream } from './feed.ts';

/** The host sends them on in order, one at a time. The rest wait in the guest's memory. */
const OPEN_POSTS = 8;

/** Is given null where messages were lost. */
type Receiver = (name: string, message: Bytes | null) => void;

const startTimer = setTimeout;
const posts = new Semaphore(OPEN_POSTS);
/** The names that have a listener, and those of them that the host knows of. */
const wanted = new Set<string>();
const joined = new Set<string>();
let receiver: Receiver;
let isReceiving = false;

export function setReceiver(given: Receiver): void {
  receiver = given;
}

async function receive(): Promise<void> {
  isReceiving = true;
  while (joined.size > 0) {
    const { value, data } = await call('channel.receive', {});
    if (value?.lost)
      warnOnce(`The channel ${JSON.stringify(value.name)} has missed messages. ${value.lost}`);
    if (value) receiver(value.name, value.lost ? null : data);
    const backlog = feedBacklog();
    if (backlog) await backlog.catch(() => {});
  }
  isReceiving = false;
}

/** It blocks, so that whatever the program reads next cannot be older than the first message. */
function join(): void {
  beforeFirstWait(undefined);
  const names = [...wanted].filter((name) => !joined.has(name));
  if (names.length === 0) return;
  callBlocking('channel.join', { names });
  for (const name of names) joined.add(name);
  noteListening('inherited');
  if (!isReceiving) void receive();
}

/** A request that answers without waiting could never get a message, so it does not tell the host. */
function joinBeforeWaiting(): void {
  beforeFirstWait(join);
  startTimer(aboutToWait);
}

export function listen(name: string): void {
  wanted.add(name);
  if (!currentRequestContext()) return;
  join();
  noteListening('own');
}

export function leave(name: string): void {
  wanted.delete(name);
  if (joined.delete(name)) notify('channel.leave', { name });
}

/** Resolves to whether it was sent. If not, the log says why. */
export async function post(name: string, message: Bytes): Promise<boolean> {
  try {
    await call('channel.post', { name }, message, posts);
    return true;
  } catch (error) {
    const reason = (error as Error).message;
    warnOnce(`A message to the channel ${JSON.stringify(name)} was not sent. ${reason}`);
    return false;
  }
}

// First, so that it comes before anything that another hook starts.
hooks.beforeRequest.unshift(() => wanted.size > 0 && joinBeforeWaiting());
hooks.beforeStream = noteStream;
