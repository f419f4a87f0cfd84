// Everything that a module may import. A signature is its parameters, a colon and its result:
// i for i32, I for i64, F for f64.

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

/** What a C library needs for stdio, time, getenv and exit. There are no files. */
export const WASI = {
  fd_write: 'iiii:i',
  fd_read: 'iiii:i',
  fd_seek: 'iIii:i',
  fd_close: 'i:i',
  fd_fdstat_get: 'ii:i',
  fd_fdstat_set_flags: 'ii:i',
  fd_prestat_get: 'ii:i',
  fd_prestat_dir_name: 'iii:i',
  path_open: 'iiiiiIIii:i',
  clock_time_get: 'iIi:i',
  random_get: 'ii:i',
  environ_sizes_get: 'ii:i',
  environ_get: 'ii:i',
  proc_exit: 'i:',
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
  const find = (table: Record<string, string>, key: string): string | undefined =>
    Object.hasOwn(table, key) ? table[key] : undefined;
  if (module === 'wasi_snapshot_preview1') return find(WASI, name);
  if (module !== 'env') return undefined;
  return name.startsWith(HOSTCALL_PREFIX)
    ? find(HOSTCALLS, name.slice(HOSTCALL_PREFIX.length))
    : find(ASSEMBLYSCRIPT, name);
}

/** With the meter's, the only exports of a prepared module. The first three are called in this order. */
export const EXPORTS = {
  start: 'cloche:start',
  initialize: 'cloche:initialize',
  run: 'cloche:run',
  memory: 'cloche:memory',
  table: 'cloche:table',
};

// oxlint-disable-next-line typescript/no-explicit-any -- each takes the numbers of its signature
export type HostFunction = (...args: any[]) => unknown;
export type Hostcalls<Name extends string> = Record<
  Extract<keyof typeof HOSTCALLS, Name>,
  HostFunction
>;
