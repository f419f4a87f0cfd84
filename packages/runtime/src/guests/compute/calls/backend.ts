import { type Backend, findBackend } from '../core/backends.ts';
import type { Context } from '../core/context.ts';
import type { Hostcall, Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';

const UNKNOWN_HEALTH = 0;

function named(context: Context, at: number, length: number): Backend {
  return findBackend(context, context.memory.text(at, length)) ?? fail('inval');
}

function number(find: (backend: Backend) => number | boolean): Hostcall {
  return (context, at: number, length: number, cell: number) =>
    context.memory.setU32(cell, find(named(context, at, length)));
}

function text(find: (backend: Backend) => string): Hostcall {
  return (context, at: number, length: number, ...output: [number, number, number]) =>
    context.memory.give(find(named(context, at, length)), ...output);
}

const setting = (name: string): Hostcall => number(({ settings }) => settings[name] ?? 0);
const tlsVersion = (name: string): Hostcall =>
  number(({ settings }) => settings[name] ?? fail('none'));
const isSecure = ({ url }: Backend): boolean => url.startsWith('https:');

export const backend: Hostcalls<'fastly_backend'> = {
  exists(context, at: number, length: number, cell: number) {
    const { memory } = context;
    memory.setU32(cell, findBackend(context, memory.text(at, length)) !== undefined);
  },
  is_healthy: number(() => UNKNOWN_HEALTH),
  is_dynamic: number(({ isDynamic }) => isDynamic),
  is_ssl: number(isSecure),
  get_host: text(({ url }) => new URL(url).hostname),
  get_override_host: text(({ hostOverride }) => hostOverride ?? fail('none')),
  get_port(context, at: number, length: number, cell: number) {
    const found = named(context, at, length);
    context.memory.setU16(cell, Number(new URL(found.url).port || (isSecure(found) ? 443 : 80)));
  },
  get_connect_timeout_ms: setting('connect_timeout_ms'),
  get_first_byte_timeout_ms: setting('first_byte_timeout_ms'),
  get_between_bytes_timeout_ms: setting('between_bytes_timeout_ms'),
  get_http_keepalive_time: setting('http_keepalive_time_ms'),
  get_tcp_keepalive_enable: setting('tcp_keepalive_enable'),
  get_tcp_keepalive_interval: setting('tcp_keepalive_interval_secs'),
  get_tcp_keepalive_probes: setting('tcp_keepalive_probes'),
  get_tcp_keepalive_time: setting('tcp_keepalive_time_secs'),
  get_ssl_min_version: tlsVersion('ssl_min_version'),
  get_ssl_max_version: tlsVersion('ssl_max_version'),
};
