import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createSecureServer } from 'node:http2';
import { createServer as createHttpsServer } from 'node:https';
import { type AddressInfo, createServer as createTcpServer } from 'node:net';
import dnsPacket from 'dns-packet';

/** An HTTP server on loopback. Tests fill in `routes`, by path; other paths echo themselves. */
export function startUpstream(address = '127.0.0.1', wantedPort = 0) {
  return serveRoutes(createServer(), 'http', address, wantedPort);
}

/** The same over TLS, with what `makeCertificate` gives. */
export function startSecureUpstream(certificate) {
  return serveRoutes(createHttpsServer(certificate), 'https', '127.0.0.1', 0);
}

/** The same, for clients of HTTP/2 alone. */
export function startHttp2Upstream(certificate) {
  const server = createSecureServer(certificate);
  const sessions = [];
  server.on('session', (session) => sessions.push(session));
  server.closeAllConnections = () => sessions.forEach((session) => session.destroy());
  return serveRoutes(server, 'https', '127.0.0.1', 0);
}

async function serveRoutes(server, scheme: string, address: string, wantedPort: number) {
  const routes: Record<string, (request, response) => unknown> = {};
  const seen = [];
  server.on('request', (request, response) => {
    seen.push(request);
    const route = routes[request.url!.split('?')[0]] ?? routes['*'];
    if (route) route(request, response);
    else response.end(`origin ${request.url}`);
  });
  await once(server.listen(wantedPort, address), 'listening');
  const { port } = server.address() as AddressInfo;
  const close = () => (server.close(), server.closeAllConnections());
  return {
    port,
    host: `${address}:${port}`,
    url: `${scheme}://${address}:${port}`,
    routes,
    seen,
    close,
  };
}

/** For a program that cannot be told to choose its own. */
export async function freePort() {
  const { port, close } = await startUpstream();
  close();
  return port;
}

/** Holds requests at `path` until the test opens it, so that no test has to wait for a time. */
export function gate(upstream, path: string) {
  const waiting = [];
  let opened = false;
  upstream.routes[path] = (_, response) => (opened ? response.end('go') : waiting.push(response));
  function open() {
    opened = true;
    for (const response of waiting) response.end('go');
  }
  return { url: upstream.url + path, waiting, open };
}

/** A DNS server on loopback. `zone` maps "name TYPE" to records, or to a function that gives them. */
export async function startDns() {
  const zone = {};
  const queries = [];
  function reply(query, overUdp) {
    const [{ name, type }] = query.questions;
    queries.push(query);
    const entry = zone[`${name} ${type}`] ?? zone[`${name.replace(/^[^.]+/, '*')} ${type}`];
    const records = typeof entry === 'function' ? entry() : entry;
    const known = entry || Object.keys(zone).some((key) => key.startsWith(`${name} `));
    const ttl = typeof entry === 'function' ? 0 : 300;
    const packet = {
      type: 'response' as const,
      id: query.id,
      flags: dnsPacket.RECURSION_AVAILABLE | (known ? 0 : 3),
      questions: query.questions,
      answers: (records ?? []).map((data) => ({ name, type, ttl, data })),
    };
    const tooLong = overUdp && dnsPacket.encodingLength(packet) > 1232;
    return tooLong ? { ...packet, answers: [], flags: dnsPacket.TRUNCATED_RESPONSE } : packet;
  }

  const tcp = createTcpServer((socket) => {
    socket.on('error', () => {});
    socket.once('data', (bytes: Buffer) =>
      socket.end(dnsPacket.streamEncode(reply(dnsPacket.streamDecode(bytes), false))),
    );
  });
  await once(tcp.listen(0, '127.0.0.1'), 'listening');
  const { port } = tcp.address() as AddressInfo;
  const udp = createSocket('udp4', (bytes, from) =>
    udp.send(dnsPacket.encode(reply(dnsPacket.decode(bytes), true)), from.port, from.address),
  );
  await once(udp.bind(port, '127.0.0.1'), 'listening');
  return { host: `127.0.0.1:${port}`, zone, queries, close: () => udp.close(() => tcp.close()) };
}
