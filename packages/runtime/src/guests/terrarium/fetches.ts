import type { ResponseHead } from '../../abi/bodies.ts';
import { REQUEST_BODY } from '../../abi/bounds.ts';
import type { HostChannel } from '../module/host-channel.ts';
import type { GuestMemory } from './memory.ts';
import { MAX_URL_BYTES, Message, OBJECT_BYTES } from './message.ts';
import { readBody, writeBody } from './transfer.ts';

export const ERROR = -1;
const NOT_READY = -2;
const METHOD = /^[!#$%&'*+.^_`|~\w-]{1,64}$/;
/** After these, each poll that finds nothing takes a millisecond, so that a loop of them burns no CPU time. */
const QUICK_POLLS = 16;

/** The requests that a program makes. No handle is used twice, or for two kinds of thing. */
export class Fetches {
  readonly requests = new Map<number, { method: string; url: string; message: Message }>();
  readonly responses = new Map<number, Message>();
  #channel: HostChannel;
  #memory: GuestMemory;
  #lastHandle = REQUEST_BODY;
  #running = new Set<number>();
  /** Pending handles, in the order that they ended, each with its response or ERROR. */
  #ended = new Map<number, number>();
  #polls = 0;
  /** The responses whose bodies are on their way. */
  #reading = new Set<number>();
  #abandoned = false;

  constructor(channel: HostChannel, memory: GuestMemory) {
    this.#channel = channel;
    this.#memory = memory;
  }

  newHandle(): number {
    return ++this.#lastHandle;
  }

  create(methodBytes: Buffer, urlBytes: Buffer): number {
    const method = methodBytes.toString('latin1', 0, 65);
    const text = urlBytes.toString('utf8', 0, MAX_URL_BYTES + 1);
    const url = URL.parse(text)?.href ?? '';
    if (!METHOD.test(method)) return this.#fail(`${JSON.stringify(method)} is not a valid method`);
    if (Math.max(urlBytes.length, url.length) > MAX_URL_BYTES)
      return this.#fail(`A URL may have ${MAX_URL_BYTES} bytes`);
    if (!/^https?:/.test(url))
      return this.#fail(`${JSON.stringify(text)} is not an http: or https: URL`);
    this.#memory.hold(url.length + 2 * OBJECT_BYTES);
    this.requests.set(this.newHandle(), { method, url, message: new Message() });
    return this.#lastHandle;
  }

  send(handle: number): number {
    const request = this.requests.get(handle);
    if (!request) return this.#fail(`${handle} is not the handle of a request that can be sent`);
    this.requests.delete(handle);
    const {
      method,
      url,
      message: { headers, body },
    } = request;
    const [pending, into, stream] = [this.newHandle(), this.newHandle(), this.newHandle()];
    this.#running.add(pending);
    const end = (result: number): void => {
      this.#running.delete(pending);
      this.#ended.set(pending, result);
    };
    writeBody(
      this.#channel,
      stream,
      body,
      (ref, payload) =>
        this.#channel.call(
          'fetch',
          { method, url, headers, body: ref, into, keepHost: true },
          payload,
          (reply) =>
            'error' in reply
              ? end(this.#fail(reply.error.message))
              : this.#receive(reply.value as ResponseHead, into, end),
        ),
      () => this.#memory.hold(-body.length),
    );
    return pending;
  }

  /** Waits for the first of them to end, and uses that one up. A wrong handle counts as having failed. */
  async select(handles: number[]): Promise<[pending: number, response: number]> {
    const wrong = handles.find((handle) => !this.#running.has(handle) && !this.#ended.has(handle));
    if (wrong !== undefined)
      return [wrong, this.#fail(`${wrong} is not the handle of a pending request`)];
    await this.#channel.until(() => handles.some((handle) => this.#ended.has(handle)));
    const wanted = new Set(handles);
    const first = this.#ended.entries().find(([handle]) => wanted.has(handle)) ?? [ERROR, ERROR];
    this.#ended.delete(first[0]);
    return first;
  }

  async poll(handle: number): Promise<number> {
    if (this.#running.has(handle)) {
      // Replies arrive only between turns.
      const { events } = this.#channel;
      this.#channel.notify('timer', { ms: ++this.#polls > QUICK_POLLS ? 1 : 0 });
      await this.#channel.until(() => this.#channel.events > events);
    }
    return this.#running.has(handle) ? NOT_READY : (await this.select([handle]))[1];
  }

  /** From here on, requests still go out but their responses are not read. */
  abandon(): void {
    this.#abandoned = true;
    for (const stream of this.#reading) this.#channel.notify('cancel', { stream });
  }

  #receive(
    { status, headers, hasBody }: ResponseHead,
    handle: number,
    end: (result: number) => void,
  ): void {
    const message = Object.assign(new Message(), { status, headers });
    this.responses.set(handle, message);
    if (!hasBody) return end(handle);
    if (this.#abandoned) return this.#channel.notify('cancel', { stream: handle });
    this.#reading.add(handle);
    readBody(this.#channel, this.#memory, handle, (body) => {
      this.#reading.delete(handle);
      if (this.#abandoned) return;
      if (body instanceof Error) return end(this.#fail(body.message));
      message.body = body;
      end(handle);
    });
  }

  /** The program sees only -1, so the log gets the reason. */
  #fail(reason: string): number {
    this.#channel.log('warn', `An outbound request failed. ${reason}`);
    return ERROR;
  }
}
