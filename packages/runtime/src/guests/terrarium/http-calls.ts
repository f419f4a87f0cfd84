import { withoutHeaders } from '@cloche/common/headers';
import { REQUEST_BODY } from '../../abi/bounds.ts';
import { NO_BYTES } from '../../abi/bytes.ts';
import type { RequestEvent } from '../../abi/messages.ts';
import type { HostChannel } from '../module/host-channel.ts';
import type { HostFunction } from '../module/imports.ts';
import { ERROR, type Fetches } from './fetches.ts';
import type { Hostcalls } from './imports.ts';
import type { GuestMemory } from './memory.ts';
import { Message } from './message.ts';
import { readBody } from './transfer.ts';

/** The incoming request, and the outgoing response. */
const OWN = 0;
const [ACCEPTED, INVALID] = [0, 1];
const MAX_SELECTED = 1024;

interface Parts {
  channel: HostChannel;
  memory: GuestMemory;
  fetches: Fetches;
  request: RequestEvent;
  response: Message;
}

type Find = (handle: number) => Message | undefined;

function toMessage({ url, headers, clientAddress }: RequestEvent): Message {
  const message = new Message();
  message.headers = [
    ['host', new URL(url).host],
    ...withoutHeaders(headers, 'host', 'fastly-client-ip', 'x-fastly-client-ip'),
    ['fastly-client-ip', clientAddress],
  ];
  return message;
}

export function httpCalls({
  channel,
  memory,
  fetches,
  request,
  response,
}: Parts): Hostcalls<`${'req' | 'resp' | 'pending'}_${string}`> {
  let received: Message | undefined;
  const incoming = (): Message => (received ??= toMessage(request));
  let unread = request.hasBody;

  const checked =
    (kind: string, find: Find): Find =>
    (handle) => {
      const found = find(handle);
      if (!found) channel.log('warn', `A hostcall got the handle ${handle}, but takes ${kind}`);
      return found;
    };
  const asked = checked('the incoming request (0)', (handle) =>
    handle === OWN ? incoming() : undefined,
  );
  const outgoing = checked('the outgoing response (0)', (handle) =>
    handle === OWN ? response : undefined,
  );
  const created = checked('a created request', (handle) => fetches.requests.get(handle)?.message);
  const fetched = checked('a fetched response', (handle) => fetches.responses.get(handle));

  function refuse(reason: string): number {
    channel.log('warn', reason);
    return INVALID;
  }
  const getText =
    (text: () => string): HostFunction =>
    (at: number, length: number, handle: number) =>
      memory.give(at, length, asked(handle) ? Buffer.from(text()) : NO_BYTES);
  const getNames =
    (find: Find): HostFunction =>
    (at: number, count: number, handle: number) =>
      memory.give(at, count, find(handle)?.names ?? []);
  const getValues =
    (find: Find): HostFunction =>
    (at: number, count: number, handle: number, name: number, nameLength: number) => {
      const wanted = memory.view(name, nameLength);
      return memory.give(at, count, find(handle)?.values(wanted) ?? []);
    };
  const setHeader =
    (find: Find): HostFunction =>
    (handle: number, name: number, nameLength: number, list: number, count: number) => {
      const message = find(handle);
      const refusal = message?.setHeader(memory, memory.view(name, nameLength), list, count);
      if (refusal) return refuse(`A header was refused: ${refusal}`);
      return message ? ACCEPTED : INVALID;
    };
  const setBody =
    (find: Find): HostFunction =>
    (handle: number, at: number, length: number) => {
      const message = find(handle);
      message?.setBody(memory, memory.view(at, length));
      return message ? ACCEPTED : INVALID;
    };
  const wait = async (pending: number): Promise<number> => (await fetches.select([pending]))[1];

  return {
    req_get_method: getText(() => request.method),
    req_get_path: getText(() => request.url.slice(new URL(request.url).origin.length)),
    req_get_headers: getNames(asked),
    req_get_header: getValues(asked),
    async req_get_body(at: number, length: number, handle: number) {
      if (!asked(handle)) return memory.give(at, length, NO_BYTES);
      if (unread) {
        unread = false;
        const body = await channel.wait<Uint8Array | Error>((done) =>
          readBody(channel, memory, REQUEST_BODY, done),
        );
        if (body instanceof Error) throw body;
        incoming().body = body;
      }
      return memory.give(at, length, incoming().body);
    },

    req_create: (method: number, methodLength: number, at: number, length: number) =>
      fetches.create(memory.view(method, methodLength), memory.view(at, length)),
    req_set_header: setHeader(created),
    req_set_body: setBody(created),
    req_send(handle: number) {
      const pending = fetches.send(handle);
      return pending === ERROR ? ERROR : wait(pending);
    },
    req_send_async(handle: number) {
      channel.notify('hold', {});
      return fetches.send(handle);
    },
    pending_req_wait: wait,
    pending_req_poll: (pending: number) => fetches.poll(pending),
    async pending_req_select(at: number, count: number, cell: number) {
      const array = memory.array(at, count, 4);
      memory.store(cell, ERROR);
      if (count === 0 || count > MAX_SELECTED) return ERROR;
      const [pending, result] = await fetches.select(
        Array.from({ length: count }, (_, index) => array.readInt32LE(index * 4)),
      );
      memory.store(cell, pending);
      return result;
    },

    resp_get_response_code: (handle: number) => fetched(handle)?.status ?? ERROR,
    resp_get_body: (at: number, length: number, handle: number) =>
      memory.give(at, length, fetched(handle)?.body ?? NO_BYTES),
    resp_get_headers: getNames(fetched),
    resp_get_header: getValues(fetched),
    resp_set_header: setHeader(outgoing),
    resp_set_body: setBody(outgoing),
    resp_set_response_code(handle: number, status: number) {
      if (!outgoing(handle)) return INVALID;
      if (status < 200 || status > 599)
        return refuse(`The status ${status} was refused: it must be from 200 to 599`);
      response.status = status;
      return ACCEPTED;
    },
  };
}
