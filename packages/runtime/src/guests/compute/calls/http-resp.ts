import { allowsBody } from '@cloche/common/headers';
import type { Routine } from '../core/async-item.ts';
import { Body } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import { ResponseHead } from '../core/heads.ts';
import type { Hostcall, Hostcalls } from '../core/hostcalls.ts';
import { checkEnum, fail } from '../core/status.ts';
import { framedHeaders, sendBody } from '../core/transfer.ts';
import { headCalls } from './heads.ts';
import { bodyToSend, readableBody } from './http-body.ts';
import { PendingRequest } from './pending-request.ts';

const EARLY_HINTS = 103;

function respond(context: Context, head: ResponseHead, body: Body): void {
  const { channel, request } = context;
  const { status } = head;
  // HEAD and 304 tell the length of a body that is not sent.
  const headers = allowsBody(request.method, status) ? framedHeaders(head) : head.headers.list;
  // What a program does after its response, such as logging, does not depend on the visitor.
  if (!body.isStreaming) channel.notify('hold', {});
  sendBody(context, body, (ref, payload) =>
    channel.notify('respond', { status, statusText: '', headers, body: ref }, payload),
  );
  head.discard();
}

function* respondWith(context: Context, pending: PendingRequest): Routine {
  const sent = yield* pending.result();
  if (!('error' in sent)) return respond(context, sent.head, sent.body);
  const head = new ResponseHead(context);
  head.status = sent.error.endsWith('timeout') ? 504 : 502;
  pending.applyEdits(head, 'error');
  respond(context, head, new Body(context));
}

/** Which address a backend had stays with the host. */
const absent: Hostcall = ({ handles }, handle: number) => {
  handles.get(handle, ResponseHead);
  fail('none');
};

export const httpResp: Hostcalls<'fastly_http_resp'> = {
  ...headCalls(ResponseHead),
  status_get({ memory, handles }, handle: number, cell: number) {
    memory.setU16(cell, handles.get(handle, ResponseHead).status);
  },
  status_set({ handles }, handle: number, status: number) {
    handles.get(handle, ResponseHead).status =
      status >= 100 && status <= 999 ? status : fail('inval');
  },
  send_downstream(context, handle: number, bodyHandle: number, streaming: number) {
    const { handles } = context;
    const { status } = handles.get(handle, ResponseHead);
    readableBody(context, bodyHandle);
    if (context.responded) fail('error');
    if (status === EARLY_HINTS) {
      context.warnOnce('Cloche does not send 103 Early Hints.');
      handles.close(handle, ResponseHead);
      return handles.close(bodyHandle, Body);
    }
    if (status < 200) fail('inval');
    context.responded = true;
    respond(
      context,
      handles.take(handle, ResponseHead),
      bodyToSend(context, bodyHandle, streaming === 1),
    );
  },
  send_downstream_pending(context, handle: number) {
    context.handles.get(handle, PendingRequest);
    if (context.responded) fail('error');
    context.spawn(respondWith(context, context.handles.take(handle, PendingRequest)));
    context.responded = true;
  },
  http_keepalive_mode_set({ handles }, handle: number, mode: number) {
    handles.get(handle, ResponseHead);
    if (checkEnum(mode, 2) !== 0) fail('unsupported');
  },
  get_addr_dest_ip: absent,
  get_addr_dest_port: absent,
};
