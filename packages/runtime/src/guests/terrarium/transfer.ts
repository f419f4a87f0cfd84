// Whole bodies, carried over the streams that the host speaks.
import { CHUNK_BYTES } from '../../abi/bounds.ts';
import type { BodyRef } from '../../abi/messages.ts';
import { type Link, NO_BYTES } from './link.ts';
import type { GuestMemory } from './memory.ts';
import { OBJECT_BYTES } from './message.ts';

export function readBody(
  link: Link,
  memory: GuestMemory,
  stream: number,
  done: (body: Uint8Array | Error) => void,
): void {
  const chunks: Uint8Array[] = [];
  function next(): void {
    link.call('read', { stream }, NO_BYTES, (reply) => {
      if ('error' in reply) return done(new Error(reply.error.message));
      if (!reply.value) return done(Buffer.concat(chunks));
      memory.hold(reply.data.length + OBJECT_BYTES);
      chunks.push(reply.data);
      next();
    });
  }
  next();
}

/** `announce` sends the message that the body belongs to. */
export function writeBody(
  link: Link,
  stream: number,
  body: Uint8Array,
  announce: (ref: BodyRef, payload: Uint8Array) => void,
  done: () => void,
): void {
  function next(at: number): void {
    // A copy, since a view would take the whole body to the main thread each time.
    link.call('write', { stream }, body.slice(at, at + CHUNK_BYTES), (reply) => {
      const failed = 'error' in reply;
      if (!failed && reply.value && at + CHUNK_BYTES < body.length) return next(at + CHUNK_BYTES);
      link.notify('close', { stream, failed });
      done();
    });
  }
  if (body.length > CHUNK_BYTES) {
    announce({ from: 'guest', stream, length: body.length }, NO_BYTES);
    return next(0);
  }
  announce(body.length > 0 ? { from: 'payload' } : { from: 'nowhere' }, body);
  done();
}
