// Hands a message's body to the host.
import { withoutHeaders } from '@cloche/common/headers';
import type { HeaderList } from '@cloche/protocol';
import type { BodyRef } from '../../../abi/bodies.ts';
import { CHUNK_BYTES } from '../../../abi/bounds.ts';
import { NO_BYTES } from '../../../abi/bytes.ts';
import type { Routine } from './async-item.ts';
import type { Body } from './body.ts';
import type { Context } from './context.ts';
import type { Head } from './heads.ts';

const NO_TRAILERS = 'Cloche does not send trailers.';

function* pump(context: Context, body: Body, stream: number): Routine {
  let failed = true;
  try {
    while (yield* body.fill()) {
      const reply = yield* context.call('write', { stream }, body.take(CHUNK_BYTES));
      if ('error' in reply || !reply.value) return;
    }
    failed = false;
    if (body.trailers.list.length > 0) context.warnOnce(NO_TRAILERS);
  } finally {
    context.channel.notify('close', { stream, failed });
    body.discard();
  }
}

/** `announce` sends the message that the body belongs to. What does not fit in it follows in the background. */
export function sendBody(
  context: Context,
  body: Body,
  announce: (ref: BodyRef, payload: Uint8Array) => void,
): void {
  if (body.trailers.list.length > 0) context.warnOnce(NO_TRAILERS);
  const hostStream = body.takeHostStream();
  const { length } = body;
  if (hostStream !== undefined) announce({ from: 'host', stream: hostStream }, NO_BYTES);
  else if (body.isWhole && length === 0) announce({ from: 'nowhere' }, NO_BYTES);
  else if (body.isWhole && Number(length) <= CHUNK_BYTES)
    announce({ from: 'payload' }, body.take(CHUNK_BYTES));
  else {
    const stream = context.newStream();
    announce({ from: 'guest', stream, length }, NO_BYTES);
    return context.spawn(pump(context, body, stream));
  }
  body.discard();
}

/** Unless the program frames the message itself, its length is the body's. */
export function framedHeaders({ headers, framesManually }: Head): HeaderList {
  return framesManually ? headers.list : withoutHeaders(headers.list, 'content-length');
}
