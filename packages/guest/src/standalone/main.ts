// The entry of a downloaded component. Top-level code runs when a request comes, not when the
// component is made, since it may await timers and should not bake in random values.
import { REQUEST_BODY } from '@cloche/runtime/abi/bounds';
import type { TurnEvent } from '@cloche/runtime/abi/messages';
import { turn } from '../engine.ts';
import { type Bytes, NO_BYTES, encodeText } from '../host/bytes.ts';
import { addSource } from './bodies.ts';
import { listen } from './host.ts';
import { native } from './natives.ts';

/** The program's bundle, which is declared in front of this file. */
declare const CLOCHE_PROGRAM: string;

function deliver(event: TurnEvent, data: Bytes = NO_BYTES): void {
  turn(JSON.stringify(event), data);
}

async function serve(request: Request, respond: (response: Response) => void): Promise<void> {
  let failed = false;
  await new Promise<void>((done) => {
    listen({ deliver, done, respond: (response) => ((failed = true), respond(response)) });
    deliver({ type: 'load', env: {} }, encodeText(CLOCHE_PROGRAM));
  });
  if (failed) return;

  const { method, url, headers, body } = request;
  const hasBody = body !== null && method !== 'GET' && method !== 'HEAD';
  if (hasBody) addSource(REQUEST_BODY, body);
  await new Promise<void>((done) => {
    listen({ deliver, done, respond });
    deliver({
      type: 'request',
      id: '',
      method,
      url,
      headers: [...headers],
      hasBody,
      clientAddress: '',
    });
  });
}

native.addEventListener('fetch', (given) => {
  const event = given as FetchEvent;
  event.respondWith(new Promise((respond) => event.waitUntil(serve(event.request, respond))));
});
