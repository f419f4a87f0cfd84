import EventEmitter from 'node:events';
import { METHODS, STATUS_CODES, maxHeaderSize } from 'unenv/node/internal/http/constants';
import { callable } from './internal/callable.ts';
import { ClientRequest } from './internal/http/client-request.ts';
import { validateHeaderName, validateHeaderValue } from './internal/http/headers.ts';
import { IncomingMessage } from './internal/http/incoming-message.ts';
import { OutgoingMessage } from './internal/http/outgoing-message.ts';
import { ServerResponse } from './internal/http/server-response.ts';
import { SERVE, Server, listening, mainServer } from './internal/http/server.ts';

/** The host pools connections, so an agent only holds its options. Packages call it without `new`. */
function Agent(this: object | undefined, options: object = {}): object {
  const agent: object = this instanceof Agent ? this : Object.create(Agent.prototype);
  return Object.assign(agent, { options, sockets: {}, freeSockets: {}, requests: {} });
}
Object.setPrototypeOf(Agent.prototype, EventEmitter.prototype);
Object.assign(Agent.prototype, { maxSockets: Infinity, destroy() {} });

/** For the Node layer, which has to find the servers. */
const servers = { listening, mainServer, SERVE } as const;
export type Servers = typeof servers;

export default {
  METHODS,
  STATUS_CODES,
  maxHeaderSize,
  Agent,
  globalAgent: Agent.call(undefined),
  ClientRequest,
  IncomingMessage,
  OutgoingMessage,
  Server,
  ServerResponse: callable(ServerResponse),
  validateHeaderName,
  validateHeaderValue,
  createServer: (...args: ConstructorParameters<typeof Server>): Server => new Server(...args),
  request: (...args: unknown[]): ClientRequest => new ClientRequest(...args),
  get: (...args: unknown[]): ClientRequest => new ClientRequest(...args).end(),
  [Symbol.for('cloche.servers')]: servers,
};
