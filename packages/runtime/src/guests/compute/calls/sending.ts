// The hostcalls of `fastly_http_req` that send a request to a backend, and those that wait for one.
import type { Routine } from '../core/async-item.ts';
import { findBackend } from '../core/backends.ts';
import type { Context } from '../core/context.ts';
import { INVALID_HANDLE } from '../core/handles.ts';
import { RequestHead } from '../core/heads.ts';
import type { Hostcall, Hostcalls } from '../core/hostcalls.ts';
import { SEND_ERRORS } from '../core/send-errors.ts';
import { type Outbound, type Sent } from '../core/send.ts';
import { fail } from '../core/status.ts';
import { readThrough, sendPastCache } from '../stores/read-through.ts';
import { readHandles } from './async-io.ts';
import { readName, readValue } from './headers.ts';
import { bodyToSend, readableBody } from './http-body.ts';
import { EDIT_TARGETS, PendingRequest } from './pending-request.ts';

const MAX_EDITS = 128;
const EDIT_BYTES = 256;

type Route = (context: Context, outbound: Outbound) => Routine<Sent>;
/** The way to the backend, the handles of a request and its body, and the backend's name. */
type Given = [via: Route, head: number, body: number, name: number, nameLength: number];
/** The cells for a response's two handles. */
type Cells = [head: number, body: number];
/** The address of a `send_error_detail`, for the hostcalls that have one. */
type Detail = number | undefined;

function setDetail({ memory }: Context, detail: Detail, tag: keyof typeof SEND_ERRORS): void {
  if (detail === undefined) return;
  memory.setU32(detail, SEND_ERRORS[tag]);
  // The mask: none of the other fields is filled.
  memory.setU32(detail + 4, 0);
}

function* carryOut(
  context: Context,
  via: Route,
  outbound: Outbound,
  pending: PendingRequest,
): Routine {
  let sent: Sent = { error: 'connection_limit_reached' };
  try {
    sent = yield* via(context, outbound);
  } finally {
    outbound.head.discard();
    pending.settle(sent);
  }
}

function start(
  context: Context,
  [via, head, body, ...name]: Given,
  streaming: boolean,
  detail?: Detail,
): PendingRequest {
  const { handles, memory } = context;
  handles.get(head, RequestHead);
  readableBody(context, body);
  const wanted = memory.text(...name);
  const backend = findBackend(context, wanted);
  if (!backend) {
    const shown = JSON.stringify(wanted.slice(0, 256));
    context.warnOnce(
      `No backend is named ${shown}. Add it under [local_server.backends] in fastly.toml.`,
    );
    setDetail(context, detail, 'destination_not_found');
    return fail('inval');
  }
  const pending = new PendingRequest();
  const outbound = {
    head: handles.take(head, RequestHead),
    body: bodyToSend(context, body, streaming),
    backend,
  };
  context.spawn(carryOut(context, via, outbound, pending));
  return pending;
}

function giveNothing({ memory }: Context, cells: Cells): void {
  for (const cell of cells) memory.setU32(cell, INVALID_HANDLE);
}

/** Returns whether there is a response. */
function* finish(
  context: Context,
  pending: PendingRequest,
  detail: Detail,
  cells: Cells,
): Routine<boolean> {
  const { memory, handles } = context;
  const sent = yield* pending.result();
  if ('error' in sent) {
    giveNothing(context, cells);
    setDetail(context, detail, sent.error);
    return false;
  }
  const [head, body] = [handles.add(sent.head), handles.add(sent.body)];
  memory.setU32(cells[0], head);
  memory.setU32(cells[1], body);
  setDetail(context, detail, 'ok');
  return true;
}

function* send(context: Context, given: Given, detail: Detail, ...cells: Cells): Routine {
  if (!(yield* finish(context, start(context, given, false, detail), detail, cells))) fail('error');
}

function sendAsync(context: Context, given: Given, streaming: boolean, cell: number): void {
  context.memory.setU32(cell, context.handles.add(start(context, given, streaming)));
  context.channel.notify('hold', {});
}

function* wait(context: Context, handle: number, detail: Detail, ...cells: Cells): Routine {
  const pending = context.handles.take(handle, PendingRequest);
  if (!(yield* finish(context, pending, detail, cells))) fail('error');
}

function* poll(
  context: Context,
  handle: number,
  detail: Detail,
  doneCell: number,
  ...cells: Cells
): Routine {
  const pending = context.handles.get(handle, PendingRequest);
  const isDone = yield* context.poll(() => pending.isReady());
  context.memory.setU32(doneCell, isDone);
  if (isDone) return yield* wait(context, handle, detail, ...cells);
  giveNothing(context, cells);
  setDetail(context, detail, 'ok');
}

/** A request that failed is told by its index and by invalid handles, and not by the status. */
function* select(
  context: Context,
  at: number,
  count: number,
  detail: Detail,
  indexCell: number,
  ...cells: Cells
): Routine {
  const { handles, memory } = context;
  const given = count > 0 ? readHandles(context, at, count) : fail('inval');
  const all = given.map((handle) => handles.get(handle, PendingRequest));
  yield () => all.some((pending) => pending.isReady());
  const index = all.findIndex((pending) => pending.isReady());
  memory.setU32(indexCell, index);
  yield* finish(context, handles.take(Number(given[index]), PendingRequest), detail, cells);
}

function edit(
  context: Context,
  handle: number,
  name: string,
  values: string[],
  kind: number,
  keepsOthers = false,
): void {
  const { edits } = context.handles.get(handle, PendingRequest);
  const target = EDIT_TARGETS[kind] ?? fail('inval');
  if (edits.length >= MAX_EDITS) fail('limitexceeded');
  context.memory.hold(EDIT_BYTES + name.length + values.join().length);
  edits.push({ target, name, values, keepsOthers });
}

function addHeader(keepsOthers: boolean): Hostcall {
  return (
    context,
    handle: number,
    name: number,
    length: number,
    at: number,
    size: number,
    kind: number,
  ) =>
    edit(
      context,
      handle,
      readName(context, name, length),
      [readValue(context, at, size)],
      kind,
      keepsOthers,
    );
}

/** For a hostcall that begins with the four numbers of `Given`. */
function grouped(hostcall: Hostcall, via: Route = readThrough): Hostcall {
  return (context, ...args: number[]) =>
    hostcall(context, [via, ...args.slice(0, 4)], ...args.slice(4));
}

export const sending: Hostcalls<'fastly_http_req'> = {
  send: grouped((context, given: Given, ...cells: Cells) =>
    send(context, given, undefined, ...cells),
  ),
  send_v2: grouped(send),
  send_v3: grouped(send, sendPastCache),
  send_async: grouped((context, given: Given, cell: number) =>
    sendAsync(context, given, false, cell),
  ),
  send_async_streaming: grouped((context, given: Given, cell: number) =>
    sendAsync(context, given, true, cell),
  ),
  send_async_v2: grouped(
    (context, given: Given, streaming: number, cell: number) =>
      sendAsync(context, given, streaming === 1, cell),
    sendPastCache,
  ),
  pending_req_wait: (context, handle: number, ...cells: Cells) =>
    wait(context, handle, undefined, ...cells),
  pending_req_wait_v2: wait,
  pending_req_poll: (context, handle: number, doneCell: number, ...cells: Cells) =>
    poll(context, handle, undefined, doneCell, ...cells),
  pending_req_poll_v2: poll,
  pending_req_select: (context, at: number, count: number, indexCell: number, ...cells: Cells) =>
    select(context, at, count, undefined, indexCell, ...cells),
  pending_req_select_v2: select,
  pending_req_header_insert: addHeader(false),
  pending_req_header_append: addHeader(true),
  pending_req_header_remove: (
    context,
    handle: number,
    name: number,
    length: number,
    kind: number,
  ) => edit(context, handle, readName(context, name, length), [], kind),
};
