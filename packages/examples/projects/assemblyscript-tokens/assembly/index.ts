import {
  KVStore,
  Request,
  Response,
  Time,
  rng_next_u64,
  run_user_kvs,
  string_to_bytes,
} from './http_guest';
import { hmac } from './sha256';

const LIFETIME_SECONDS = 300;

function reply(status: u16, text: string): Response {
  const response = new Response();
  response.status = status;
  response.set_header('content-type', ['text/plain; charset=utf-8']);
  response.body_string = text;
  return response;
}

function sign(store: KVStore, claim: string): string {
  // Stored only if there is no key yet, so requests that overlap agree on one.
  store.upsert(
    'key',
    new Array<u8>(32).map<u8>(() => <u8>rng_next_u64()),
  );
  const signature = hmac(store.get('key'), string_to_bytes(claim));
  return (
    claim +
    '.' +
    signature
      .map<string>((byte) => byte.toString(16).padStart(2, '0'))
      .join('')
  );
}

/** Takes as long wherever the first difference is. */
function same(a: string, b: string): bool {
  let difference = a.length ^ b.length;
  for (let at = 0; at < a.length; at++)
    difference |= a.charCodeAt(at) ^ b.charCodeAt(at);
  return difference == 0;
}

function issue(store: KVStore, name: string): Response {
  if (name == '' || name.includes('.'))
    return reply(400, 'Send a name without a dot.');
  return reply(
    200,
    sign(store, `${name}.${Time.now().seconds + LIFETIME_SECONDS}`),
  );
}

function admit(store: KVStore, request: Request): Response {
  const given = request.get_header('authorization');
  const token = given ? given[0].replace('Bearer ', '') : '';
  const parts = token.split('.');
  if (
    parts.length != 3 ||
    !same(sign(store, `${parts[0]}.${parts[1]}`), token)
  )
    return reply(401, 'This needs a valid token.');
  if (u64.parse(parts[1]) < Time.now().seconds)
    return reply(401, 'The token has expired.');
  return reply(200, `Welcome, ${parts[0]}.`);
}

function route(store: KVStore, request: Request): Response {
  if (request.url == '/private') return admit(store, request);
  if (request.url == '/token' && request.method == 'POST')
    return issue(store, request.body_string.trim());
  return reply(
    200,
    'POST /token with a name, and then GET /private with the token.',
  );
}

export function run(): void {
  run_user_kvs(route);
}
