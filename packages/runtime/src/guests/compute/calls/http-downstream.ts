// What is known of the visitor and its request. What only Fastly's network knows is absent, as in Viceroy.
import { declaredLength, headerValue } from '@cloche/common/headers';
import ipaddr from 'ipaddr.js';
import { REQUEST_BODY } from '../../../abi/bounds.ts';
import { Pending } from '../core/async-item.ts';
import { Body } from '../core/body.ts';
import { type Context, perRequest } from '../core/context.ts';
import { RequestHead } from '../core/heads.ts';
import type { Hostcall, Hostcalls } from '../core/hostcalls.ts';
import type { ListOutput } from '../core/memory.ts';
import { SIGNATURES } from '../core/signatures.ts';
import { checkFlags, fail } from '../core/status.ts';

const SERVER_ADDRESS = '127.0.0.1';
/** By their numbers. */
const BOT_CATEGORIES = [
  'none',
  'suspected',
  'accessibility',
  'ai-crawler',
  'ai-fetcher',
  'content-fetcher',
  'monitoring-site-tools',
  'online-marketing',
  'page-preview',
  'platform-integration',
  'research',
  'search-engine-crawler',
  'search-engine-optimization',
  'security-tools',
  'headless',
];

/** Every request has an instance in fresh state, so a next one never comes. */
class NextRequest extends Pending<void> {}

/** The handles of the visitor's request. */
export const downstream = perRequest((context) => {
  const { method, url, headers, hasBody } = context.request;
  const head = new RequestHead(context, headers).update({ method, uri: url });
  if (head.headers.values('host').length === 0) head.headers.append('host', new URL(url).host);
  const body = hasBody
    ? Body.fromHost(context, REQUEST_BODY, declaredLength(headers))
    : new Body(context);
  return { head: context.handles.add(head), body: context.handles.add(body) };
});

/** For a hostcall whose first parameter must be the visitor's request. */
function ofVisitor(hostcall: Hostcall): Hostcall {
  return (context, handle: number, ...args: number[]) => {
    if (handle === downstream(context).head) return hostcall(context, ...args);
    context.handles.get(handle, RequestHead);
    return fail('error');
  };
}

function address(find: (context: Context) => string): Hostcall {
  return ofVisitor((context, at: number, cell: number) => {
    const text = find(context);
    const bytes = ipaddr.isValid(text) ? ipaddr.process(text).toByteArray() : [];
    context.memory.give(Uint8Array.from(bytes), at, bytes.length, cell);
  });
}

function text(find: (context: Context) => string | undefined): Hostcall {
  return ofVisitor((context, ...output: [number, number, number]) =>
    context.memory.give(find(context) ?? fail('none'), ...output),
  );
}

function number(find: (context: Context) => number | boolean | undefined): Hostcall {
  return ofVisitor((context, cell: number) =>
    context.memory.setU32(cell, find(context) ?? fail('none')),
  );
}

/** Nothing detects bots, and a test gives the result in its headers. */
function bot({ request }: Context, name: string): string | undefined {
  return headerValue(request.headers, `x-fastly-bot-${name}`);
}

function botCategory(context: Context): number | undefined {
  const given = bot(context, 'category')?.toLowerCase() ?? '';
  if (BOT_CATEGORIES.includes(given)) return BOT_CATEGORIES.indexOf(given);
  return /^\d{1,9}$/.test(given) ? Number(given) : undefined;
}

const ABSENT = Object.keys(SIGNATURES.fastly_http_downstream)
  .filter((name) => /_(tls|resvpnproxy)_|_fingerprint$/.test(name))
  .map((name) => [name, ofVisitor(() => fail('none'))] as const);

export const httpDownstream: Hostcalls<'fastly_http_downstream'> = {
  ...Object.fromEntries(ABSENT),
  downstream_original_header_names: ofVisitor(({ memory, request }, ...output: ListOutput) =>
    memory.giveList([...new Set(request.headers.map(([name]) => name))], ...output),
  ),
  downstream_original_header_count: number(({ request }) => request.headers.length),
  downstream_client_ip_addr: address(({ request }) => request.clientAddress),
  downstream_server_ip_addr: address(() => SERVER_ADDRESS),
  downstream_client_request_id: text(({ traceId }) => traceId),
  downstream_compliance_region: text(() => 'none'),
  downstream_client_ddos_detected: number(() => false),
  fastly_key_is_valid: number(() => false),
  downstream_bot_analyzed: number((context) => bot(context, 'analyzed') === 'true'),
  downstream_bot_detected: number((context) => bot(context, 'detected') === 'true'),
  downstream_bot_verified: number(
    (context) => (bot(context, 'verified') ?? fail('none')) === 'true',
  ),
  downstream_bot_name: text((context) => bot(context, 'name')),
  downstream_bot_category: text((context) => bot(context, 'category')),
  downstream_bot_category_kind: number(botCategory),

  next_request({ memory, handles }, mask: number, _options: number, cell: number) {
    checkFlags(mask, 2);
    const next = new NextRequest();
    next.settle();
    memory.setU32(cell, handles.add(next));
  },
  next_request_wait({ handles }, handle: number) {
    handles.close(handle, NextRequest);
    fail('none');
  },
  next_request_abandon: ({ handles }, handle: number) => handles.close(handle, NextRequest),
};

/** The older forms of those hostcalls, which take no handle. */
export const downstreamOfRequest: Hostcalls<'fastly_http_req'> = Object.fromEntries(
  Object.entries<Hostcall>(httpDownstream).flatMap(([name, hostcall]) => {
    const older = name.replace('downstream_original', 'original').replace(/names$/, 'names_get');
    const withHandle: Hostcall = (context, ...args: number[]) =>
      hostcall(context, downstream(context).head, ...args);
    return older in SIGNATURES.fastly_http_req ? [[older, withHandle]] : [];
  }),
);
