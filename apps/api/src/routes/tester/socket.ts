// The owner's WebSocket to a deployment. It goes through here because a browser cannot set a
// handshake's headers, hides a refusal, and may not resolve the deployment's host.
import { discardBody } from '@cloche/common/bodies';
import { ClocheError, TestSocketRequestSchema } from '@cloche/protocol';
import { dialLocal } from '@cloche/runtime';
import type { WebSocket } from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import { clientAddress } from '../../http/client.ts';
import { toPublicError } from '../../http/errors.ts';
import type { Services } from '../../services.ts';
import { type App, FAILURES, OWNER } from '../access.ts';
import { OwnerSockets } from '../owner-sockets.ts';
import { TOKEN, headOf, headersOf, invalid, linesOf, urlOf } from './exchange.ts';
import { Relay } from './relay.ts';

const FIRST_MESSAGE_MS = 10_000;

async function test(
  owner: Relay,
  request: FastifyRequest,
  { config, hosts, gateway }: Services,
): Promise<void> {
  const { id } = request.deployment.record;
  const {
    path,
    headers = [],
    protocols = [],
  } = await owner.first(TestSocketRequestSchema, FIRST_MESSAGE_MS);
  const odd = protocols.find((name) => !TOKEN.test(name));
  if (odd !== undefined)
    throw invalid(`${JSON.stringify(odd.slice(0, 40))} cannot be a subprotocol's name`);
  if (protocols.length > 0) headers.push(['sec-websocket-protocol', protocols.join(', ')]);
  const url = urlOf(hosts.deploymentOrigin(id), path);
  const client = clientAddress(request.raw, config.trustProxy);

  // Once the socket is open, the program hears of the owner's leaving from the socket itself.
  const hungUp = new AbortController();
  let isOpen = false;
  owner.onLeave(() => isOpen || hungUp.abort());
  const startedAt = performance.now();
  const response = await dialLocal(
    {
      method: 'GET',
      url: url.href,
      headers: headersOf(headers, url),
      body: null,
      signal: hungUp.signal,
    },
    (handshake) => gateway.answer(id, { ...handshake, url, clientAddress: client }),
    config.limits,
  );
  isOpen = response.socket !== undefined;
  owner.onLeave(() => discardBody(response.body));
  if (response.socket) return owner.join(response.socket, headOf(response), startedAt);
  for await (const line of linesOf(response, startedAt)) if (!(await owner.send(line))) break;
  discardBody(response.body);
}

export function registerTestSocketRoute(app: App, services: Services): void {
  const sockets = new OwnerSockets('test');
  app.route({
    method: 'GET',
    url: '/api/deployments/:id/socket',
    schema: { ...OWNER, summary: 'Talk to the deployment over a WebSocket', response: FAILURES },
    async preHandler(request) {
      if (request.ws) sockets.checkRoom(request.params.id);
    },
    async handler() {
      throw new ClocheError('INVALID_REQUEST', 'This route takes only a WebSocket');
    },
    wsHandler(socket: WebSocket, request) {
      const left = sockets.add(request.deployment.record.id, socket);
      const owner = new Relay(socket, left);
      void test(owner, request, services)
        .catch(
          (error: unknown) =>
            left.aborted || owner.send(toPublicError(error, request.id, services.onError).toBody()),
        )
        .finally(() => owner.close());
    },
  });
}
