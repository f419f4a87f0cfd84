// One request to a backend, past any cache.
import { declaredLength, withoutHeaders } from '@cloche/common/headers';
import { requestTarget } from '@cloche/common/http';
import type { ResponseHead as WireHead } from '../../../abi/bodies.ts';
import type { Reply } from '../../module/host-channel.ts';
import type { Routine } from './async-item.ts';
import type { Backend } from './backends.ts';
import { Body } from './body.ts';
import type { Context } from './context.ts';
import { type RequestHead, ResponseHead } from './heads.ts';
import { type SendError, toSendError } from './send-errors.ts';
import { framedHeaders, sendBody } from './transfer.ts';

export interface Outbound {
  head: RequestHead;
  body: Body;
  backend: Backend;
}

export type Sent = { head: ResponseHead; body: Body } | { error: SendError };

const ORIGIN = /^[a-z][\w+.-]*:\/\/(?:[^/?@]*@)?([^/?]*)/i;

/** The Host that the backend is sent, and the path and query, without dot segments. */
export function targetOf({ head, backend }: Omit<Outbound, 'body'>): {
  host: string;
  path: string;
} {
  const [origin = '', authority] = ORIGIN.exec(head.uri) ?? [];
  const rest = head.uri.slice(origin.length);
  const url = new URL(`http://host${/^[/?]/.test(rest) ? rest : '/'}`);
  const given = backend.hostOverride || head.headers.values('host')[0] || authority;
  return { host: given || new URL(backend.url).host, path: requestTarget(url) };
}

function failed(context: Context, { name }: Backend, error: SendError, reason: string): Sent {
  context.warnOnce(`A request to the backend ${JSON.stringify(name)} failed. ${reason}`);
  return { error };
}

/** It uses up the body. The head is still the caller's to discard. */
export function* sendToBackend(context: Context, outbound: Outbound): Routine<Sent> {
  const { channel } = context;
  const { head, body, backend } = outbound;
  const { host, path } = targetOf(outbound);
  const into = context.newStream();
  const replies: Reply[] = [];
  sendBody(context, body, (ref, payload) =>
    channel.call(
      'fetch',
      {
        method: head.method,
        url: backend.url + path,
        headers: [['host', host], ...withoutHeaders(framedHeaders(head), 'host')],
        body: ref,
        into,
        keepHost: true,
        inline: true,
        decodes: head.decompressesGzip ? 'gzip' : 'nothing',
      },
      payload,
      (reply) => replies.push(reply),
    ),
  );
  const ms = backend.settings['first_byte_timeout_ms'];
  const deadline = ms ? channel.timers.after(ms) : undefined;
  yield () => replies.length > 0 || deadline?.passed === true;
  channel.timers.cancel(deadline);

  const [reply] = replies;
  if (!reply) {
    channel.notify('cancel', { stream: into });
    return failed(context, backend, 'http_response_timeout', `It did not answer within ${ms} ms`);
  }
  if ('error' in reply)
    return failed(context, backend, toSendError(reply.error.message), reply.error.message);
  const { status, headers, hasBody } = reply.value as WireHead;
  return {
    head: Object.assign(new ResponseHead(context, headers), { status }),
    body: hasBody
      ? Body.fromHost(context, into, declaredLength(headers))
      : new Body(context, reply.data),
  };
}
