import { forwardable } from '@cloche/common/headers';
import type { ResponseHead } from '../../abi/bodies.ts';
import type { Args } from '../../abi/messages.ts';
import { receiveResponse } from '../../bodies/receive-response.ts';
import type { Propagator } from '../../net/tracer.ts';
import { tryAddresses } from '../../net/connect.ts';
import { type Handshake, dialLocal, dialUpstream } from '../../net/websocket-handshake.ts';
import type { Release } from '../../sandbox/admission.ts';
import type { MainScope } from '../capability.ts';
import { decodeResponse } from '../fetch/decode-body.ts';
import { type Transport, send } from '../fetch/send.ts';
import type { SocketTable } from './socket-table.ts';

/** For one request, with those that are still connecting. */
const MAX_OPEN = 6;

/** Opens a request's own sockets. Each handshake is a fetch, and meets all the rules of one. */
export class Dialer {
  #scope: MainScope;
  #sockets: SocketTable;
  #transport: Transport;
  #open = 0;

  constructor(scope: MainScope, sockets: SocketTable) {
    const { limits } = scope;
    this.#scope = scope;
    this.#sockets = sockets;
    this.#transport = {
      local: (request, deliver) => dialLocal(request, deliver, limits),
      upstream: (request, url, addresses) =>
        tryAddresses(url, addresses, (address) => dialUpstream(request, url, address, limits)),
    };
  }

  async connect(args: Args<'socket.connect'>, propagator?: Propagator): Promise<ResponseHead> {
    const scope = this.#scope;
    const { url, into, keepHost } = args;
    const given = forwardable(args.headers);
    const headers = propagator?.propagate(given) ?? given;
    const release = this.#reserve();
    let isOpen = false;
    try {
      const { value } = await receiveResponse(scope.bodies, { into }, async (signal) => {
        const request = { method: 'GET', url, headers, body: null, signal };
        const response: Handshake = await send(scope, request, keepHost, this.#transport);
        const { socket } = response;
        if (!socket) return decodeResponse(response, scope.reserveMemory);
        if (signal.aborted || socket.readyState !== socket.OPEN) {
          socket.terminate();
          throw new TypeError('The connection was closed as it opened');
        }
        this.#sockets.add(into, socket, 'upstream', url.replace(/^http/, 'ws'));
        socket.once('close', release);
        isOpen = true;
        return response;
      });
      return value;
    } finally {
      if (!isOpen) release();
    }
  }

  /** The host may have to hold a whole message for it. */
  #reserve(): Release {
    if (this.#open >= MAX_OPEN)
      throw new TypeError(`A request may have ${MAX_OPEN} WebSockets of its own open. Close one.`);
    const release = this.#scope.reserveMemory(this.#scope.limits.SOCKET_MESSAGE_BYTES);
    if (!release)
      throw new TypeError(
        'The server has no memory for another socket (CLOCHE_INSTANCE_MEMORY_MB)',
      );
    this.#open++;
    return () => {
      this.#open--;
      release();
    };
  }
}
