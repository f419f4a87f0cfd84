import { HeaderListSchema } from '@cloche/protocol';
import { type Static, Type } from 'typebox';
import { Handle, Length, REQUEST_HEAD, ResponseHeadSchema } from '../../abi/bodies.ts';
import { HEAD_CHARS, SOCKET_BATCH_MESSAGES, SOCKET_POST_MAX } from '../../abi/bounds.ts';
import { call, notice } from '../../abi/operation.ts';

/** What a guest has to keep to when it sends. */
const SendLimitsSchema = Type.Object({ messageBytes: Length, bufferBytes: Length });
export type SendLimits = Static<typeof SendLimitsSchema>;

const ClosedSchema = Type.Object({
  code: Type.Integer(),
  reason: Type.String(),
  /** Why it failed, if it did not end with a closing handshake. */
  error: Type.Optional(Type.String()),
});
export type Closed = Static<typeof ClosedSchema>;

export const SOCKET_OPERATIONS = {
  /** Answers the request with status 101. A refusal fails the request. */
  'socket.accept': call({
    args: Type.Object({ socket: Handle, headers: HeaderListSchema }),
    result: SendLimitsSchema,
    bounds: { payload: 0, args: { maxChars: HEAD_CHARS, subject: "The response's headers" } },
  }),
  /** A fetch that asks for a WebSocket. With status 101, `into` is a socket and not a body. */
  'socket.connect': call({
    args: Type.Object({ ...REQUEST_HEAD, keepHost: Type.Optional(Type.Boolean()) }),
    result: Type.Object({ ...ResponseHeadSchema.properties, limits: SendLimitsSchema }),
    bounds: { payload: 0, args: { maxChars: HEAD_CHARS, subject: 'The URL and headers' } },
    span: {
      kind: 'fetch',
      name: ({ method, url }) => `${method} ${url}`,
      request: ({ method, url }) => ({ method, url }),
      describe: ({ status }) => ({ status }),
    },
  }),
  /** The payload is the next message. After the close, the handle is no longer known. */
  'socket.receive': call({
    args: Type.Object({ socket: Handle }),
    result: Type.Union([Type.Enum(['text', 'binary']), ClosedSchema]),
    bounds: { payload: 0 },
  }),
  /** The payload is the messages, end to end. It is answered once the network has taken them. */
  'socket.send': call({
    args: Type.Object({
      socket: Handle,
      messages: Type.Array(Type.Object({ bytes: Length, text: Type.Boolean() }), {
        maxItems: SOCKET_BATCH_MESSAGES,
      }),
    }),
    result: Type.Null(),
    bounds: { payload: { limit: 'SOCKET_MESSAGE_BYTES', subject: 'The message' } },
  }),
  /** Sends a short text, and spares the guest the turn of a reply. Only a few may follow each `socket.send`. */
  'socket.post': notice(
    Type.Object({ socket: Handle, text: Type.String({ maxLength: SOCKET_POST_MAX.bytes }) }),
  ),
  'socket.close': notice(
    Type.Object({
      socket: Handle,
      code: Type.Integer(),
      reason: Type.String({ maxLength: 123 }),
    }),
  ),
  /** The program has passed one of the `SendLimits`, with this many bytes. */
  'socket.overflow': notice(
    Type.Object({ socket: Handle, of: Type.Enum(['message', 'buffer']), bytes: Length }),
  ),
};

export type SocketOperations = typeof SOCKET_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends SocketOperations {}
}
