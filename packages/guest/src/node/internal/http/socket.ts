import EventEmitter from 'node:events';
import { createNotImplementedError } from '../errors.ts';

const MAX_TIMER_MS = 2 ** 31 - 1;

/** Stands for the connection of one exchange. The host has the real one, so no bytes pass here. */
export class Socket extends EventEmitter {
  readable = true;
  writable = true;
  destroyed = false;
  connecting = false;
  encrypted: true | undefined;
  remoteAddress: string | undefined;
  remoteFamily: string | undefined;
  remotePort = 0;
  localAddress = '127.0.0.1';
  localPort = 0;
  bytesRead = 0;
  bytesWritten = 0;
  timeout = 0;
  #activeAt = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(url: string, remoteAddress?: string) {
    super();
    this.encrypted = url.startsWith('https:') || undefined;
    this.remoteAddress = remoteAddress;
    this.remoteFamily = remoteAddress?.includes(':') ? 'IPv6' : 'IPv4';
  }

  address(): object {
    return { address: this.localAddress, family: 'IPv4', port: this.localPort };
  }

  setTimeout(ms: number, listener?: () => void): this {
    this.timeout = ms;
    if (listener && ms > 0) this.once('timeout', listener);
    this.noteActivity();
    clearTimeout(this.#timer);
    if (ms > 0 && !this.destroyed) this.#watch();
    return this;
  }

  /** Starts the idle time anew. */
  noteActivity(): void {
    if (this.timeout > 0) this.#activeAt = performance.now();
  }

  #watch(): void {
    const left = this.#activeAt + this.timeout - performance.now();
    if (left <= 0) this.emit('timeout');
    else this.#timer = setTimeout(() => this.#watch(), Math.min(left, MAX_TIMER_MS));
  }

  destroy(error?: Error): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this.readable = this.writable = false;
    clearTimeout(this.#timer);
    process.nextTick(() => {
      if (error && this.listenerCount('error') > 0) this.emit('error', error);
      this.emit('close', error !== undefined);
    });
    return this;
  }

  end(): this {
    return this.destroy();
  }

  destroySoon(): void {
    this.destroy();
  }

  write(): boolean {
    throw createNotImplementedError('net.Socket.write');
  }
}

/** What tunes a connection, which is the host's to do. */
const TUNING = ['setNoDelay', 'setKeepAlive', 'ref', 'unref', 'cork', 'uncork', 'pause', 'resume'];
for (const name of TUNING) {
  Reflect.set(Socket.prototype, name, function (this: Socket) {
    return this;
  });
}
