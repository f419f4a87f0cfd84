import {
  KVStore,
  Request,
  Response,
  run_user_kvs,
  string_to_bytes,
} from './http_guest';

function count(store: KVStore, _request: Request): Response {
  store.append('visits', string_to_bytes('|'));

  const response = new Response();
  response.body_string = `Visit number ${store.get('visits').length}\n`;
  return response;
}

export function run(): void {
  run_user_kvs(count);
}
