// Everything that a Terrarium module may import.
import { type HostFunction, WASI, WASI_MODULE, findSignature } from '../module/imports.ts';

export const HOSTCALLS = {
  init_mm: 'ii:',
  req_get_method: 'iii:',
  req_get_path: 'iii:',
  req_get_body: 'iii:',
  req_get_headers: 'iii:',
  req_get_header: 'iiiii:',
  req_create: 'iiii:i',
  req_set_header: 'iiiii:i',
  req_set_body: 'iii:i',
  req_send: 'i:i',
  req_send_async: 'i:i',
  pending_req_wait: 'i:i',
  pending_req_poll: 'i:i',
  pending_req_select: 'iii:i',
  resp_get_response_code: 'i:i',
  resp_get_body: 'iii:',
  resp_get_headers: 'iii:',
  resp_get_header: 'iiiii:',
  resp_set_response_code: 'ii:i',
  resp_set_header: 'iiiii:i',
  resp_set_body: 'iii:i',
  kvstore_get: 'iiii:i',
  kvstore_insert: 'iiii:i',
  kvstore_upsert: 'iiii:i',
  kvstore_append: 'iiii:i',
  kvstore_remove: 'ii:i',
  dns_query_raw: 'iiii:i',
  dns_query_ip: 'iiiii:i',
  rng_next_u64: ':I',
  time_now: 'i:I',
  debug: 'ii:',
  panic_hook: 'ii:',
};

/** What AssemblyScript's standard library asks of `env`. */
export const ASSEMBLYSCRIPT = {
  abort: 'iiii:',
  trace: 'iiFFFFF:',
  seed: ':F',
  'Date.now': ':F',
  'console.debug': 'i:',
  'console.log': 'i:',
  'console.info': 'i:',
  'console.warn': 'i:',
  'console.error': 'i:',
};

export const HOSTCALL_PREFIX = 'hostcall_';

export function signatureOf(module: string, name: string): string | undefined {
  if (module === WASI_MODULE) return findSignature(WASI, name);
  if (module !== 'env') return undefined;
  return name.startsWith(HOSTCALL_PREFIX)
    ? findSignature(HOSTCALLS, name.slice(HOSTCALL_PREFIX.length))
    : findSignature(ASSEMBLYSCRIPT, name);
}

export type Hostcalls<Name extends string> = Record<
  Extract<keyof typeof HOSTCALLS, Name>,
  HostFunction
>;
