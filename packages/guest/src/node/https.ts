// TLS is the host's, so a server here is an HTTP one and its certificate is not used.
import http from 'node:http';

const { Agent, Server, createServer, globalAgent } = http;

function request(...args: unknown[]): http.ClientRequest {
  return Reflect.construct(http.ClientRequest, [{ protocol: 'https:' }, ...args]);
}

export default {
  Agent,
  Server,
  createServer,
  globalAgent,
  request,
  get: (...args: unknown[]): http.ClientRequest => request(...args).end(),
};
