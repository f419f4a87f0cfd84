import type { Context } from '../core/context.ts';
import { RequestHead } from '../core/heads.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { checkEnum, checkFlags, fail } from '../core/status.ts';
import { registerDynamicBackend } from './dynamic-backend.ts';
import { headCalls } from './heads.ts';
import { TOKEN, readValue } from './headers.ts';
import { readableBody } from './http-body.ts';
import { downstream, downstreamOfRequest } from './http-downstream.ts';
import { sending } from './sending.ts';

const OVERRIDE = { pass: 1, ttl: 2, staleWhileRevalidate: 4, flags: 5 };
const INSPECT = { needed: 0b110, flags: 4 };
const ALLOWED =
  '{"waf_response":200,"redirect_url":"","tags":[],"verdict":"allow","decision_ms":0}';
const URI = /^[!-;=?-_a-~\u0080-\uffff]+$/;
const ONLY_ORIGIN = /^[a-z][\w+.-]*:\/\/[^/?]+(?=\?|$)/i;

function setOverride(
  context: Context,
  handle: number,
  tag: number,
  ttl: number,
  stale: number,
  keys = 0,
  keysLength = 0,
): void {
  checkFlags(tag, OVERRIDE.flags);
  const cacheOverride = {
    pass: (tag & OVERRIDE.pass) !== 0,
    ttl: tag & OVERRIDE.ttl ? ttl : undefined,
    staleWhileRevalidate: tag & OVERRIDE.staleWhileRevalidate ? stale : undefined,
    surrogateKeys: keysLength > 0 ? readValue(context, keys, keysLength) : undefined,
  };
  context.handles.get(handle, RequestHead).update({ cacheOverride });
}

export const httpReq: Hostcalls<'fastly_http_req'> = {
  ...headCalls(RequestHead),
  ...downstreamOfRequest,
  ...sending,
  register_dynamic_backend: registerDynamicBackend,

  body_downstream_get(context, headCell: number, bodyCell: number) {
    context.memory.setU32(headCell, downstream(context).head);
    context.memory.setU32(bodyCell, downstream(context).body);
  },
  method_get({ memory, handles }, handle: number, ...output: [number, number, number]) {
    memory.give(handles.get(handle, RequestHead).method, ...output);
  },
  method_set({ memory, handles }, handle: number, at: number, length: number) {
    const [head, method] = [handles.get(handle, RequestHead), memory.latin1(at, length)];
    head.update({ method: TOKEN.test(method) ? method : fail('error') });
  },
  uri_get({ memory, handles }, handle: number, ...output: [number, number, number]) {
    memory.give(handles.get(handle, RequestHead).uri, ...output);
  },
  uri_set({ memory, handles }, handle: number, at: number, length: number) {
    const head = handles.get(handle, RequestHead);
    const [uri = ''] = memory.text(at, length).split('#', 1);
    head.update({ uri: URI.test(uri) ? uri.replace(ONLY_ORIGIN, '$&/') : fail('error') });
  },
  auto_decompress_response_set({ handles }, handle: number, encodings: number) {
    handles.get(handle, RequestHead).decompressesGzip = checkEnum(encodings, 2) === 1;
  },

  cache_override_set: setOverride,
  cache_override_v2_set: setOverride,
  cache_override_v3_set(context, handle: number, tag: number, at: number) {
    const record = context.memory.aligned(at, 16);
    const field = (index: number): number => record.readUInt32LE(index * 4);
    setOverride(context, handle, tag, field(0), field(1), field(2), field(3));
  },

  inspect(
    context,
    head: number,
    body: number,
    mask: number,
    _info: number,
    ...output: [number, number, number]
  ) {
    context.handles.get(head, RequestHead);
    readableBody(context, body);
    if ((checkFlags(mask, INSPECT.flags) & INSPECT.needed) !== INSPECT.needed) fail('inval');
    context.warnOnce('Cloche has no WAF, so inspect allows every request.');
    context.memory.give(ALLOWED, ...output);
  },
};
