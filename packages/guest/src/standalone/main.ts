// The entry of a downloaded component. Top-level code runs when a request comes, not when the
// component is made, since it may await timers and should not bake in random values.
import type { TurnEvent } from '@cloche/runtime/abi/messages';
import type { IncomingRequest, ResponseOutparam } from 'wasi:http/types@0.2.10';
import { turn } from '../engine.ts';
import { type Bytes, NO_BYTES, encodeText } from '../host/bytes.ts';
import { failure, runTask } from './host.ts';
import { type Reply, receive, respond } from './incoming.ts';

/** The program's bundle, which is declared in front of this file. */
declare const CLOCHE_PROGRAM: string;

function deliver(event: TurnEvent, data: Bytes = NO_BYTES): void {
  turn(JSON.stringify(event), data);
}

async function handle(incoming: IncomingRequest, target: ResponseOutparam): Promise<void> {
  const request = receive(incoming);
  let sending: Promise<void> | undefined;
  function answer(reply: Reply): void {
    try {
      sending ??= respond(target, request.method, reply);
    } catch {
      const refused = failure(
        'GUEST_EXCEPTION',
        "The host refused the response's status or headers",
      );
      sending = respond(target, request.method, refused);
    }
  }
  await runTask({ deliver, answer }, { type: 'load', env: {} }, encodeText(CLOCHE_PROGRAM));
  if (!sending) await runTask({ deliver, answer }, request);
  if (!sending) answer(failure('NO_RESPONSE', 'The program ended without a response'));
  await sending;
}

export const incomingHandler = { handle };
