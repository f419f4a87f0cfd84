// Whole bodies, carried over the streams that the host speaks.
import type { BodyRef } from '../../abi/bodies.ts';
import { CHUNK_BYTES } from '../../abi/bounds.ts';
import { NO_BYTES } from '../../abi/bytes.ts';
import type { HostChannel } from '../module/host-channel.ts';
import type { GuestMemory } from './memory.ts';
import { OBJECT_BYTES } from './message.ts';

export function readBody(
  channel: HostChannel,
  memory: GuestMemory,
  stream: number,
  done: (body: Uint8Array | Error) => void,
): void {
  const chunks: Uint8Array[] = [];
  function next(): void {
    channel.call('read', { stream }, NO_BYTES, (reply) => {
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
  channel: HostChannel,
  stream: number,
  body: Uint8Array,
  announce: (ref: BodyRef, payload: Uint8Array) => void,
  done: () => void,
): void {
  function next(at: number): void {
    // A copy, since a view would take the whole body to the main thread each time.
    channel.call('write', { stream }, body.slice(at, at + CHUNK_BYTES), (reply) => {
      const failed = 'error' in reply;
      if (!failed && reply.value && at + CHUNK_BYTES < body.length) return next(at + CHUNK_BYTES);
      channel.notify('close', { stream, failed });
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
