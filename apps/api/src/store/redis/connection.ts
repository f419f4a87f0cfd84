import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import { ClocheError } from '@cloche/protocol';
import {
  ErrorReply,
  RESP_TYPES,
  type RedisClientType as Client,
  createClient,
} from '@redis/client';
import { outage } from '../refusals.ts';

const RETRY_MS = 250;
/** Redis counts as down when it owes a reply and has been silent for this many checks. */
const SILENCE = { checkMs: 250, checks: 6 };
/** A large command gets longer, as if it were sent at 4 MB a second. */
const BYTES_PER_CHECK = 1_000_000;
/** Replies of a Redis that is starting, failing over or stuck in a script. */
const NOT_NOW = /^(LOADING|BUSY|READONLY|MASTERDOWN|CLUSTERDOWN|TRYAGAIN)\b/;
const NO_ROOM = /\b(OOM command|MISCONF)\b/;

export type Argument = string | number | Uint8Array;

const OPTIONS = {
  RESP: 3,
  disableOfflineQueue: true,
  maintNotifications: 'disabled',
  socket: { reconnectStrategy: false },
} as const;

function encode(argument: Argument): string | Buffer {
  return typeof argument === 'object'
    ? Buffer.from(argument.buffer, argument.byteOffset, argument.length)
    : String(argument);
}

/** One connection, so that commands take effect in order. While Redis is away they fail at once. */
export class Connection {
  #url: string;
  #onError: (error: unknown) => void;
  #client: Client | undefined;
  #ready = false;
  #closed = false;
  #channels = new Map<string, Set<(message?: string) => void>>();
  #owed = { replies: 0, bytes: 0, silentChecks: 0 };
  #watchdog = setInterval(() => this.#checkSilence(), SILENCE.checkMs).unref();

  constructor(url: string, onError: (error: unknown) => void) {
    this.#url = url;
    this.#onError = onError;
  }

  /** Rejects with the reason. After a success, a lost connection is made again by itself. */
  async open(): Promise<void> {
    const client: Client = (this.#client = createClient({ ...OPTIONS, url: this.#url }));
    client.on('error', (error) => this.#lose(client, error));
    this.#owed.silentChecks = 0;
    try {
      await this.#expect(client.connect(), 0);
    } catch (error) {
      if (client.isOpen) client.destroy();
      throw error;
    }
    this.#ready = true;
    for (const channel of this.#channels.keys()) this.#listen(channel);
  }

  /** Strings come back as Buffers. */
  send<Reply>(...command: Argument[]): Promise<Reply> {
    return this.#send(command);
  }

  async #send<Reply>(command: Argument[]): Promise<Reply> {
    if (!this.#client || !this.#ready) throw outage();
    const parts = command.map(encode);
    const reply = this.#client.sendCommand<Reply>(parts, {
      typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer },
    });
    try {
      return await this.#expect(
        reply,
        parts.reduce((sum, part) => sum + part.length, 0),
      );
    } catch (error) {
      if (!(error instanceof ErrorReply) || NOT_NOW.test(error.message)) throw outage();
      if (!NO_ROOM.test(error.message)) throw error;
      const message = "The server's store (Redis) is full, so this was not stored";
      throw new ClocheError('STORAGE_FULL', message, { cause: error });
    }
  }

  /** Sent whole each time. Loading it on a miss would let later commands overtake it. */
  run<Reply>(script: string, keys: string[], values: Argument[] = []): Promise<Reply> {
    return this.#send(['EVAL', script, keys.length, ...keys, ...values]);
  }

  /** The listener is called with nothing whenever it may have missed a message. */
  subscribe(channel: string, listener: (message?: string) => void): () => void {
    const listeners = this.#channels.getOrInsert(channel, new Set()).add(listener);
    if (listeners.size === 1) this.#listen(channel);
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.#channels.delete(channel);
      if (this.#ready) this.#client?.unsubscribe(channel).catch(ignore);
    };
  }

  close(): void {
    this.#closed = true;
    this.#ready = false;
    clearInterval(this.#watchdog);
    if (this.#client?.isOpen) this.#client.destroy();
  }

  #tell = (message: string | undefined, channel: string): void => {
    for (const listener of this.#channels.get(channel) ?? []) listener(message);
  };

  #listen(channel: string): void {
    if (!this.#ready) return;
    this.#client?.subscribe(channel, this.#tell).then(() => this.#tell(undefined, channel), ignore);
  }

  async #expect<Reply>(reply: Promise<Reply>, bytes: number): Promise<Reply> {
    const owed = this.#owed;
    owed.replies++;
    owed.bytes += bytes;
    try {
      return await reply;
    } finally {
      owed.replies--;
      owed.bytes -= bytes;
      owed.silentChecks = 0;
    }
  }

  /** Checks are counted, not time, so that a busy moment of this process is not held against Redis. */
  #checkSilence(): void {
    const owed = this.#owed;
    if (owed.replies === 0 || !this.#client) return;
    if (++owed.silentChecks > SILENCE.checks + owed.bytes / BYTES_PER_CHECK)
      this.#lose(this.#client, new Error('it has stopped answering'));
  }

  #lose(client: Client, cause: unknown): void {
    if (client !== this.#client) return;
    const wasReady = this.#ready;
    this.#ready = false;
    if (client.isOpen) client.destroy();
    if (!wasReady) return;
    this.#onError(new Error(`The connection to Redis was lost: ${messageOf(cause)}`));
    this.#retry();
  }

  #retry(): void {
    setTimeout(
      () => void (this.#closed || this.open().catch(() => this.#retry())),
      RETRY_MS,
    ).unref();
  }
}
