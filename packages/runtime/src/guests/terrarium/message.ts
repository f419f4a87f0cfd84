import { validateHeaderName, validateHeaderValue } from 'node:http';
import { withoutHeaders } from '@cloche/common/headers';
import type { HeaderList } from '@cloche/protocol';
import { HEAD_CHARS } from '../../abi/bounds.ts';
import { NO_BYTES } from '../../abi/bytes.ts';
import type { GuestMemory } from './memory.ts';

const MAX_HEADERS = 512;
/** The rest of a head is for its URL. */
export const MAX_URL_BYTES = HEAD_CHARS / 4;
const MAX_HEADER_CHARS = HEAD_CHARS - MAX_URL_BYTES - 1024;
/** For the objects behind a message or a chunk, however empty. */
export const OBJECT_BYTES = 256;

/** A request or a response that the host keeps for a program. Each character of a header is a byte. */
export class Message {
  status = 200;
  headers: HeaderList = [];
  body: Uint8Array = NO_BYTES;

  get names(): Buffer[] {
    return [...new Set(this.headers.map(([name]) => name))].map((name) =>
      Buffer.from(name, 'latin1'),
    );
  }

  values(name: Buffer): Buffer[] {
    const wanted = name.toString('latin1', 0, HEAD_CHARS).toLowerCase();
    return this.headers
      .filter(([each]) => each === wanted)
      .map(([, value]) => Buffer.from(value, 'latin1'));
  }

  /** Returns the reason if it is refused. */
  setHeader(memory: GuestMemory, name: Buffer, list: number, count: number): string | undefined {
    const tooMuch = `a message may have ${MAX_HEADERS} headers in ${MAX_HEADER_CHARS} characters`;
    if (count >>> 0 > MAX_HEADERS) return tooMuch;
    const values = memory.slices(list, count);
    if (
      values.reduce((sum, value) => sum + name.length + value.length, name.length) >
      MAX_HEADER_CHARS
    )
      return tooMuch;
    const lower = name.toString('latin1').toLowerCase();
    const added = values.map((value): [string, string] => [lower, value.toString('latin1')]);
    try {
      validateHeaderName(lower);
      for (const [, value] of added) validateHeaderValue(lower, value);
    } catch (error) {
      return (error as Error).message;
    }
    const headers = [...withoutHeaders(this.headers, lower), ...added];
    const chars = JSON.stringify(headers).length;
    if (headers.length > MAX_HEADERS || chars > MAX_HEADER_CHARS) return tooMuch;
    memory.hold(
      chars -
        JSON.stringify(this.headers).length +
        (headers.length - this.headers.length) * OBJECT_BYTES,
    );
    this.headers = headers;
    return undefined;
  }

  setBody(memory: GuestMemory, body: Uint8Array): void {
    memory.hold(body.length - this.body.length);
    this.body = new Uint8Array(body);
  }
}
