// Terrarium's API for AssemblyScript. A program exports `run`, which calls `run_user` or
// `run_user_kvs`. As in 2019, a result that can be null is declared without it.

const OWN_HANDLE = 0;
const NOT_READY = -2;

export function run_user(handler: (request: Request) => Response): void {
  respond(handler(readRequest()));
}

export function run_user_kvs(handler: (kvs: KVStore, request: Request) => Response): void {
  respond(handler(new KVStore(), readRequest()));
}

export class Message {
  /** Null until it is set. */
  body: Array<u8> = changetype<Array<u8>>(0);
  /** By the name in lower case. */
  headers: Map<string, Array<string>> = new Map<string, Array<string>>();

  get body_string(): string {
    return bytes_to_string(this.body);
  }

  set body_string(text: string) {
    this.body = string_to_bytes(text);
  }

  /** Null if there is no such header. */
  get_header(name: string): Array<string> {
    const key = name.toLowerCase();
    return this.headers.has(key) ? this.headers.get(key) : changetype<Array<string>>(0);
  }

  /** Replaces the values under the name. */
  set_header(name: string, values: Array<string>): void {
    this.headers.set(name.toLowerCase(), values);
  }
}

export class Request extends Message {
  method: string;
  /** For the incoming request, the path and the query string. */
  url: string;

  constructor(method: string, url: string) {
    super();
    this.method = method;
    this.url = url;
  }

  /** Null on failure. The log says why. */
  send(): Response {
    const pending = this.send_async();
    return isNull(pending) ? changetype<Response>(0) : pending.wait();
  }

  /** Null on failure. The request goes out even if it is never waited for. */
  send_async(): PendingRequest {
    const method = encode(this.method);
    const url = encode(this.url);
    const handle = req_create(start(method), method.length, start(url), url.length);
    const pending = handle >= 0 && writeMessage(this, handle) ? req_send_async(handle) : -1;
    return pending < 0 ? changetype<PendingRequest>(0) : new PendingRequest(pending);
  }
}

export class Response extends Message {
  status: u16 = 200;
  /** False only from a `poll` that came too early. */
  is_ready: bool = true;
  /** True only from a `select` whose request failed. */
  is_error: bool = false;
  /** The request that `select` or `poll` speaks of. Otherwise null. */
  pending_req: PendingRequest = changetype<PendingRequest>(0);
}

export class PendingRequest {
  constructor(public readonly handle: i32) {}

  /** Null on failure. */
  wait(): Response {
    const handle = pending_req_wait(this.handle);
    return handle < 0 ? changetype<Response>(0) : readResponse(handle, this);
  }

  /** Null on failure. */
  poll(): Response {
    const handle = pending_req_poll(this.handle);
    return handle == -1 ? changetype<Response>(0) : readResponse(handle, this);
  }

  equals(other: PendingRequest): bool {
    return !isNull(other) && this.handle == other.handle;
  }
}

/** Waits for the first to end. Leave its `pending_req` out of the next call. */
export function select(pending: Array<PendingRequest>): Response {
  const handles = new StaticArray<i32>(pending.length);
  for (let index = 0; index < pending.length; index++) handles[index] = pending[index].handle;
  const handle = pending_req_select(changetype<usize>(handles), handles.length, AT);
  const at = handles.indexOf(load<i32>(AT));
  return readResponse(handle, at < 0 ? changetype<PendingRequest>(0) : pending[at]);
}

/** The deployment's store. The three writes return whether the key is new. */
export class KVStore {
  /** Null if there is no such key. */
  get(key: string): Array<u8> {
    const name = encode(key);
    kvstore_get(AT, LENGTH, start(name), name.length);
    return bytesAt(AT);
  }

  insert(key: string, value: Array<u8>): bool {
    const name = encode(key);
    return kvstore_insert(start(name), name.length, start(value), value.length);
  }

  /** Stores only if the key is absent. */
  upsert(key: string, value: Array<u8>): bool {
    const name = encode(key);
    return kvstore_upsert(start(name), name.length, start(value), value.length);
  }

  append(key: string, value: Array<u8>): bool {
    const name = encode(key);
    return kvstore_append(start(name), name.length, start(value), value.length);
  }

  remove(key: string): bool {
    const name = encode(key);
    return kvstore_remove(start(name), name.length);
  }
}

export class Time {
  constructor(
    public readonly seconds: u64,
    public readonly subsec_nanos: u32,
  ) {}

  /** Since 1970, in steps of 1 ms. */
  static now(): Time {
    const seconds = time_now(AT);
    return new Time(seconds, load<u32>(AT));
  }

  @operator('==') static eq(a: Time, b: Time): bool {
    return a.seconds == b.seconds && a.subsec_nanos == b.subsec_nanos;
  }
  @operator('<') static lt(a: Time, b: Time): bool {
    return a.seconds == b.seconds ? a.subsec_nanos < b.subsec_nanos : a.seconds < b.seconds;
  }
  @operator('!=') static ne(a: Time, b: Time): bool {
    return !Time.eq(a, b);
  }
  @operator('>') static gt(a: Time, b: Time): bool {
    return Time.lt(b, a);
  }
  @operator('<=') static le(a: Time, b: Time): bool {
    return !Time.lt(b, a);
  }
  @operator('>=') static ge(a: Time, b: Time): bool {
    return !Time.lt(a, b);
  }
}

export function rng_next_u64(): u64 {
  return next_u64();
}

/** A message in the wire format, and its answer. Null on failure. */
export function dns_query_raw(query: Array<u8>): Array<u8> {
  query_raw(AT, LENGTH, start(query), query.length);
  return bytesAt(AT);
}

/** Each address is 4 or 16 bytes. Null if there is none. */
export function dns_query_ip(name: string, ipv6: bool): Array<Array<u8>> {
  const text = encode(name);
  return query_ip(AT, LENGTH, start(text), text.length, ipv6) ? takeList() : changetype<Array<Array<u8>>>(0);
}

/** What is not UTF-8 becomes U+FFFD. */
export function bytes_to_string(bytes: Array<u8>): string {
  if (isNull(bytes)) return '';
  const units = new StaticArray<u16>(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; ) {
    const first = <u32>bytes[at++];
    let missing = first < 0x80 ? 0 : first < 0xc2 || first > 0xf4 ? -1 : first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    let point = missing > 0 ? first & (0x3f >> missing) : first;
    // The second byte's range rules out overlong forms, surrogates and what is past U+10FFFF.
    let least: u32 = first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80;
    let most: u32 = first == 0xed ? 0x9f : first == 0xf4 ? 0x8f : 0xbf;
    for (; missing > 0 && at < bytes.length && bytes[at] >= least && bytes[at] <= most; missing--) {
      point = (point << 6) | (bytes[at++] & 0x3f);
      least = 0x80;
      most = 0xbf;
    }
    if (missing != 0) point = 0xfffd;
    if (point > 0xffff) units[count++] = <u16>(0xd7c0 + (point >> 10));
    units[count++] = <u16>(point > 0xffff ? 0xdc00 | (point & 0x3ff) : point);
  }
  return String.UTF16.decodeUnsafe(changetype<usize>(units), count * 2);
}

export function string_to_bytes(text: string): Array<u8> {
  return encode(text);
}

// The rest carries values to and from the hostcalls.

/** The two cells that the host fills. Together they are a slice. */
const AT = memory.data(8);
const LENGTH = AT + 4;

function isNull<T>(value: T): bool {
  return changetype<usize>(value) == 0;
}

function start(bytes: Array<u8>): usize {
  return bytes.dataStart;
}

function copy(address: usize, length: i32): Array<u8> {
  const bytes = new Array<u8>(length);
  memory.copy(start(bytes), address, length);
  return bytes;
}

function encode(text: string): Array<u8> {
  const buffer = String.UTF8.encode(text, false, String.UTF8.ErrorMode.REPLACE);
  return copy(changetype<usize>(buffer), buffer.byteLength);
}

function bytesAt(slice: usize): Array<u8> {
  return load<usize>(slice) == 0 ? changetype<Array<u8>>(0) : copy(load<usize>(slice), load<i32>(slice, 4));
}

function takeList(): Array<Array<u8>> {
  const list = new Array<Array<u8>>();
  for (let index = 0; index < load<i32>(LENGTH); index++) list.push(bytesAt(load<usize>(AT) + index * 8));
  return list;
}

/** Nothing is released: the memory is thrown away after the request. */
function allocate(size: usize): usize {
  return heap.alloc(size);
}

function release(_address: usize): void {}

init_mm(allocate.index, release.index);

function readMessage(message: Message, handle: i32): void {
  const own = handle == OWN_HANDLE;
  (own ? req_get_headers : resp_get_headers)(AT, LENGTH, handle);
  const names = takeList();
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    (own ? req_get_header : resp_get_header)(AT, LENGTH, handle, start(name), name.length);
    message.set_header(bytes_to_string(name), takeList().map<string>((value) => bytes_to_string(value)));
  }
  (own ? req_get_body : resp_get_body)(AT, LENGTH, handle);
  message.body = bytesAt(AT);
}

function readRequest(): Request {
  req_get_method(AT, LENGTH, OWN_HANDLE);
  const method = bytes_to_string(bytesAt(AT));
  req_get_path(AT, LENGTH, OWN_HANDLE);
  const request = new Request(method, bytes_to_string(bytesAt(AT)));
  readMessage(request, OWN_HANDLE);
  return request;
}

function readResponse(handle: i32, pending: PendingRequest): Response {
  const response = new Response();
  response.pending_req = pending;
  response.is_ready = handle != NOT_READY;
  response.is_error = handle == -1;
  if (handle < 0) return response;
  response.status = <u16>resp_get_response_code(handle);
  readMessage(response, handle);
  return response;
}

function writeMessage(message: Message, handle: i32): bool {
  const own = handle == OWN_HANDLE;
  const names = message.headers.keys();
  for (let index = 0; index < names.length; index++) {
    const name = encode(names[index]);
    const values = message.headers.get(names[index]);
    const slices = heap.alloc(values.length * 8);
    for (let at = 0; at < values.length; at++) {
      const value = encode(values[at]);
      store<usize>(slices + at * 8, start(value));
      store<i32>(slices + at * 8, value.length, 4);
    }
    const setHeader = own ? resp_set_header : req_set_header;
    if (setHeader(handle, start(name), name.length, slices, values.length) != 0) return false;
  }
  const body = message.body;
  return isNull(body) || (own ? resp_set_body : req_set_body)(handle, start(body), body.length) == 0;
}

function respond(response: Response): void {
  assert(!isNull(response), 'the handler returned null');
  const accepted = resp_set_response_code(OWN_HANDLE, response.status) == 0 && writeMessage(response, OWN_HANDLE);
  assert(accepted, 'the host refused the response; the log says why');
}

@external('env', 'hostcall_init_mm')
declare function init_mm(allocate: u32, release: u32): void;
@external('env', 'hostcall_req_get_method')
declare function req_get_method(at: usize, len: usize, req: i32): void;
@external('env', 'hostcall_req_get_path')
declare function req_get_path(at: usize, len: usize, req: i32): void;
@external('env', 'hostcall_req_get_body')
declare function req_get_body(at: usize, len: usize, req: i32): void;
@external('env', 'hostcall_req_get_headers')
declare function req_get_headers(at: usize, len: usize, req: i32): void;
@external('env', 'hostcall_req_get_header')
declare function req_get_header(at: usize, len: usize, req: i32, name: usize, name_len: i32): void;
@external('env', 'hostcall_req_create')
declare function req_create(method: usize, method_len: i32, url: usize, url_len: i32): i32;
@external('env', 'hostcall_req_set_header')
declare function req_set_header(req: i32, name: usize, name_len: i32, values: usize, count: i32): i32;
@external('env', 'hostcall_req_set_body')
declare function req_set_body(req: i32, body: usize, body_len: i32): i32;
@external('env', 'hostcall_req_send_async')
declare function req_send_async(req: i32): i32;
@external('env', 'hostcall_pending_req_wait')
declare function pending_req_wait(pending: i32): i32;
@external('env', 'hostcall_pending_req_poll')
declare function pending_req_poll(pending: i32): i32;
@external('env', 'hostcall_pending_req_select')
declare function pending_req_select(pending: usize, count: i32, ended: usize): i32;
@external('env', 'hostcall_resp_get_response_code')
declare function resp_get_response_code(resp: i32): u32;
@external('env', 'hostcall_resp_get_body')
declare function resp_get_body(at: usize, len: usize, resp: i32): void;
@external('env', 'hostcall_resp_get_headers')
declare function resp_get_headers(at: usize, len: usize, resp: i32): void;
@external('env', 'hostcall_resp_get_header')
declare function resp_get_header(at: usize, len: usize, resp: i32, name: usize, name_len: i32): void;
@external('env', 'hostcall_resp_set_response_code')
declare function resp_set_response_code(resp: i32, code: u16): i32;
@external('env', 'hostcall_resp_set_header')
declare function resp_set_header(resp: i32, name: usize, name_len: i32, values: usize, count: i32): i32;
@external('env', 'hostcall_resp_set_body')
declare function resp_set_body(resp: i32, body: usize, body_len: i32): i32;
@external('env', 'hostcall_kvstore_get')
declare function kvstore_get(at: usize, len: usize, key: usize, key_len: i32): bool;
@external('env', 'hostcall_kvstore_insert')
declare function kvstore_insert(key: usize, key_len: i32, value: usize, value_len: i32): bool;
@external('env', 'hostcall_kvstore_upsert')
declare function kvstore_upsert(key: usize, key_len: i32, value: usize, value_len: i32): bool;
@external('env', 'hostcall_kvstore_append')
declare function kvstore_append(key: usize, key_len: i32, value: usize, value_len: i32): bool;
@external('env', 'hostcall_kvstore_remove')
declare function kvstore_remove(key: usize, key_len: i32): bool;
@external('env', 'hostcall_dns_query_raw')
declare function query_raw(at: usize, len: usize, query: usize, query_len: i32): bool;
@external('env', 'hostcall_dns_query_ip')
declare function query_ip(at: usize, len: usize, name: usize, name_len: i32, ipv6: bool): bool;
@external('env', 'hostcall_rng_next_u64')
declare function next_u64(): u64;
@external('env', 'hostcall_time_now')
declare function time_now(nanos: usize): u64;
