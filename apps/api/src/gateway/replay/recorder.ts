// What the log keeps of a request, so that its owner can send it again.
import { isUtf8 } from 'node:buffer';
import { declaredLength } from '@cloche/common/headers';
import type { HttpRequest } from '@cloche/common/http';
import { type Cleaner, clip } from '@cloche/common/text';
import type { HeaderList, Replay } from '@cloche/protocol';
import { holdsCredential, namesCredential, redactBody } from './credentials.ts';

/** The first is for one deployment, so that a busy one's log costs no more than its paths. */
export const REPLAY_MAX = { perSecond: 50, headerBytes: 4096, omissions: 20, nameBytes: 64 };

/** They describe one connection, and a replay has its own. */
const OF_THE_CONNECTION =
  /^(host|connection|keep-alive|expect|te|content-length|transfer-encoding|accept-encoding|sec-websocket-(key|version|extensions))$/;
const OF_THE_CLIENT = /forwarded|(^|-)ip(v[46])?($|-)|-addr(ess)?$/;
/** In any other header, a long run of letters and digits may be a key. */
const MAY_BE_OPAQUE =
  /^(accept|content-type|user-agent|origin|referer|if-.*|traceparent|.*-(id|delivery|event))$/;
const OPAQUE = /[\w+/=-]{24}/;

function canKeep(name: string, value: string): boolean {
  if (OF_THE_CLIENT.test(name) || namesCredential(name) || holdsCredential(value)) return false;
  return MAY_BE_OPAQUE.test(name) || !OPAQUE.test(value);
}

export class Recording {
  #headers: HeaderList;
  #maxBytes: number;
  #hasBody: boolean;
  #chunks: Buffer[] = [];
  #size = 0;
  #length: number | undefined;

  constructor({ method, headers, body }: HttpRequest, maxBytes: number) {
    this.#headers = headers;
    this.#maxBytes = maxBytes;
    this.#length = body instanceof Uint8Array ? body.length : declaredLength(headers);
    this.#hasBody = body !== null && this.#length !== 0 && method !== 'GET' && method !== 'HEAD';
    if (body instanceof Uint8Array) this.add(body);
  }

  /** A streamed body is seen only as it passes to the program, so nothing waits for it. */
  add(chunk: Uint8Array): void {
    this.#size += chunk.length;
    if (this.#size <= this.#maxBytes) this.#chunks.push(Buffer.from(chunk));
    else this.#chunks.length = 0;
  }

  end(): void {
    this.#length = this.#size;
  }

  finish(clean: Cleaner): Replay {
    const omitted = new Set<string>();
    const omit = (what: string, name?: string): void => {
      if (name === undefined) omitted.add(what);
      else if (omitted.size >= REPLAY_MAX.omissions) omitted.add('further headers or fields');
      else omitted.add(`${what} ${clip(clean(name), REPLAY_MAX.nameBytes)}`);
    };
    const body = this.#hasBody ? this.#keepBody(clean, omit) : undefined;

    const headers: HeaderList = [];
    let room = REPLAY_MAX.headerBytes;
    for (const [given, value] of this.#headers) {
      const name = given.toLowerCase();
      if (OF_THE_CONNECTION.test(name)) continue;
      const line = `${given}: ${value}`;
      if (line.length <= room && canKeep(name, value) && clean(line) === line) {
        room -= line.length;
        headers.push([name, value]);
      } else omit('the header', given);
    }
    return { headers, body, omitted: [...omitted] };
  }

  #keepBody(clean: Cleaner, omit: (what: string, name?: string) => void): string | undefined {
    const without = (reason: string): undefined => {
      omit(`the body, which ${reason}`);
    };
    if (Math.max(this.#size, this.#length ?? 0) > this.#maxBytes)
      return without(`is over ${this.#maxBytes} bytes`);
    if (this.#size !== this.#length) return without('was not read to its end');
    const bytes = Buffer.concat(this.#chunks);
    const text = bytes.toString();
    // Nothing can be said of what is in other bytes.
    if (!isUtf8(bytes) || /[^\P{Cc}\r\n\t]|\r(?!\n)/u.test(text)) return without('is not text');

    // Secrets go first, while they are spelled as the visitor sent them.
    const cleaned = clean(text);
    const hasSecret = cleaned !== text.replaceAll('\r\n', '\n');
    const redacted = redactBody(hasSecret ? cleaned : text);
    if (!redacted) return without('seems to hold a credential');
    if (hasSecret) omit('an env value in the body');
    for (const name of redacted.fields) omit('the field', name);
    return redacted.text;
  }
}

export class Recorder {
  #maxBodyBytes: number;
  #counts = new Map<string, number>();
  #since = 0;

  constructor(maxBodyBytes: number) {
    this.#maxBodyBytes = maxBodyBytes;
  }

  /** Nothing, if the deployment has had its share for this second. */
  begin(id: string, request: HttpRequest, now: number): Recording | undefined {
    if (now - this.#since >= 1000) {
      this.#since = now;
      this.#counts.clear();
    }
    const count = this.#counts.get(id) ?? 0;
    if (count >= REPLAY_MAX.perSecond) return undefined;
    this.#counts.set(id, count + 1);
    return new Recording(request, this.#maxBodyBytes);
  }
}
