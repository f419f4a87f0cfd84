import { isUtf8 } from 'node:buffer';
import { forwardable } from '@cloche/common/headers';
import { overLimit } from '@cloche/protocol';
import type { Args } from '../../abi/messages.ts';
import type { MainCapability } from '../capability.ts';
import { asNetworkError } from '../errors.ts';
import { Dialer } from './dialer.ts';
import type { SocketMessage } from './link.ts';
import { SOCKET_OPERATIONS, type SocketOperations } from './operations.ts';
import { SocketTable } from './socket-table.ts';

function split({ messages }: Args<'socket.send'>, payload: Uint8Array): SocketMessage[] {
  let at = 0;
  return messages.map(({ bytes, text }) => {
    const data = payload.subarray(at, (at += bytes));
    if (text && !isUtf8(data)) throw new TypeError('A text message must be UTF-8');
    return { data, text };
  });
}

/** WebSockets: the visitor's, and those that the program opens. */
export const socket: MainCapability<SocketOperations> = {
  thread: 'main',
  operations: SOCKET_OPERATIONS,
  toGuestError: asNetworkError,
  open(scope) {
    const { limits, lifetime } = scope;
    const sockets = new SocketTable(scope);
    const dialer = new Dialer(scope, sockets);
    const sendLimits = {
      messageBytes: limits.SOCKET_MESSAGE_BYTES,
      bufferBytes: limits.SOCKET_BUFFER_BYTES,
    };
    return {
      async 'socket.accept'({ socket: handle, headers }) {
        const { socket: accepted, path } = scope.upgrade(forwardable(headers));
        sockets.add(handle, accepted, 'visitor', path);
        return { value: sendLimits };
      },
      async 'socket.connect'(args, _, propagator) {
        return { value: { ...(await dialer.connect(args, propagator)), limits: sendLimits } };
      },
      async 'socket.receive'({ socket: handle }) {
        const next = await sockets.get(handle)?.receive();
        if (!next) throw new TypeError('The socket is closed');
        if ('data' in next) {
          lifetime.renew();
          return { value: next.text ? 'text' : 'binary', data: next.data };
        }
        sockets.delete(handle);
        return { value: next };
      },
      async 'socket.send'(args, payload) {
        await sockets.get(args.socket)?.send(split(args, payload));
        return { value: null };
      },
      'socket.post': ({ socket: handle, text }) => sockets.get(handle)?.post(text),
      'socket.close': ({ socket: handle, code, reason }) =>
        sockets.get(handle)?.close(code, reason),
      'socket.overflow'({ socket: handle, of, bytes }) {
        const [code, seen, name] =
          of === 'message'
            ? ([
                1009,
                `The program sent a message of ${bytes} bytes`,
                'SOCKET_MESSAGE_BYTES',
              ] as const)
            : ([1008, `${bytes} bytes are waiting to be sent`, 'SOCKET_BUFFER_BYTES'] as const);
        sockets.get(handle)?.drop(code, overLimit(seen, limits, name));
      },
      [Symbol.dispose]: () => sockets[Symbol.dispose](),
    };
  },
};
