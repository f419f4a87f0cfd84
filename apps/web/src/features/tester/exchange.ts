// What has come of one request or socket so far, kept within bounds.
import type { Content, TestHead } from '@cloche/protocol/plain';
import { type Bytes, toBytes, toHex } from '../../lib/bytes.ts';
import { formatBytes } from '../../lib/format.ts';
import { type ServerEvent, ServerEventParser } from './server-events.ts';

export const KEPT = { bodyBytes: 8 * 1024 * 1024, entries: 500, entryChars: 8192, hexBytes: 1024 };

/** A row of a transcript: a server-sent event, a socket's message, or a word on the connection. */
export interface Entry {
  /** Counts from 0, and goes on counting as old rows are dropped. */
  index: number;
  time: number;
  kind: 'received' | 'sent' | 'note' | 'fault';
  label?: string;
  text: string;
  detail?: string;
}

export interface Exchange extends TestHead {
  bytes: Bytes;
  /** Present for server-sent events and for a socket. */
  entries?: Entry[];
  /** Missing until it has ended. */
  durationMs?: number;
  incomplete?: string;
}

export const SWITCHING_PROTOCOLS = 101;

function clip(text: string): string {
  if (text.length <= KEPT.entryChars) return text;
  // A copy, since a slice would keep the whole text in memory.
  const start = Array.from(text.slice(0, KEPT.entryChars)).join('');
  return `${start}… (${text.length - KEPT.entryChars} more characters)`;
}

export class ExchangeRecorder {
  #head: TestHead;
  #buffer = new Uint8Array();
  #size = 0;
  #parser: ServerEventParser | undefined;
  #entries: Entry[] | undefined;
  #count = 0;
  #end: Pick<Exchange, 'durationMs' | 'incomplete'> | undefined;

  constructor(head: TestHead) {
    this.#head = head;
    const isEvents = head.headers.some(
      ([name, value]) => /^content-type$/i.test(name) && /^\s*text\/event-stream/i.test(value),
    );
    if (head.status === SWITCHING_PROTOCOLS || isEvents) this.#entries = [];
    if (isEvents) this.#parser = new ServerEventParser();
  }

  /** False if the chunk did not fit whole. */
  addChunk(content: Content): boolean {
    const chunk = toBytes(content);
    const kept = chunk.subarray(0, KEPT.bodyBytes - this.#size);
    if (this.#size + kept.length > this.#buffer.length) {
      const grown = new Uint8Array(Math.min(KEPT.bodyBytes, this.#size * 2 + kept.length));
      grown.set(this.#buffer);
      this.#buffer = grown;
    }
    this.#buffer.set(kept, this.#size);
    this.#size += kept.length;
    for (const event of this.#parser?.push(kept) ?? []) this.#addEvent(event);
    return kept.length === chunk.length;
  }

  /** Text is a string. Bytes are shown as hex. */
  addMessage(kind: 'sent' | 'received', message: Content): void {
    if (typeof message === 'string') return this.addEntry({ kind, text: message });
    const bytes = toBytes(message);
    const text =
      toHex(bytes.subarray(0, KEPT.hexBytes)) + (bytes.length > KEPT.hexBytes ? ' …' : '');
    this.addEntry({ kind, label: 'binary', text, detail: formatBytes(bytes.length) });
  }

  addEntry({ kind, label, text, detail }: Omit<Entry, 'index' | 'time'>): void {
    this.#entries?.push({
      index: this.#count++,
      time: Date.now(),
      kind,
      label: label && clip(label),
      text: clip(text),
      detail: detail && clip(detail),
    });
    if (this.#entries && this.#entries.length >= KEPT.entries * 2)
      this.#entries = this.#entries.slice(-KEPT.entries);
  }

  /** Only the first end counts. */
  end(durationMs: number, incomplete?: string): void {
    if (this.#end) return;
    this.#end = { durationMs, incomplete };
    if (this.#parser?.isUnfinished && !incomplete) {
      const text = 'The last event has no blank line after it, so a browser drops it.';
      this.addEntry({ kind: 'fault', text });
    }
  }

  snapshot(): Exchange {
    const bytes = this.#buffer.subarray(0, this.#size);
    return { ...this.#head, bytes, entries: this.#entries?.slice(-KEPT.entries), ...this.#end };
  }

  #addEvent({ name, data, notes }: ServerEvent): void {
    const rest = notes.join('\n');
    if (data === undefined) this.addEntry({ kind: 'note', label: name, text: rest });
    else this.addEntry({ kind: 'received', label: name, text: data, detail: rest });
  }
}
