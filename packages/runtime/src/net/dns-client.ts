import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { getServers } from 'node:dns';
import { connect, isIP } from 'node:net';
import { bareHost } from '@cloche/common/addresses';
import dnsPacket, { type DecodedPacket, type Packet } from 'dns-packet';
import type { Endpoint } from './egress-policy.ts';

const ATTEMPT_MS = 2000;
const ATTEMPTS = 3;

type Accept = (bytes: Buffer) => DecodedPacket | undefined;

function systemServers(): Endpoint[] {
  return getServers().map((server) => {
    const withPort = isIP(server) ? null : /^(.*):(\d+)$/.exec(server);
    return { host: bareHost(withPort?.[1] ?? server), port: Number(withPort?.[2] ?? 53) };
  });
}

/** Accepts only the answer to this very question, so that a stray or forged packet is passed over. */
function answerTo(query: Packet): Accept {
  const key = ({ questions }: Packet): string =>
    (questions ?? []).map(({ name, type }) => `${name.toLowerCase()} ${type}`).join();
  return (bytes) => {
    try {
      const packet = dnsPacket.decode(bytes);
      return packet.flag_qr && packet.id === query.id && key(packet) === key(query)
        ? packet
        : undefined;
    } catch {
      return undefined;
    }
  };
}

function overUdp(server: Endpoint, query: Packet, signal: AbortSignal): Promise<DecodedPacket> {
  const socket = createSocket({ type: isIP(server.host) === 6 ? 'udp6' : 'udp4' });
  const accept = answerTo(query);
  const bytes = dnsPacket.encode(query);
  return new Promise<DecodedPacket>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    socket.on('error', reject).on('connect', () => socket.send(bytes));
    socket.on('message', (message) => {
      const packet = accept(message);
      if (packet) resolve(packet);
    });
    socket.connect(server.port, server.host);
  }).finally(() => socket.close());
}

async function overTcp(
  server: Endpoint,
  query: Packet,
  signal: AbortSignal,
): Promise<DecodedPacket> {
  const socket = connect({ ...server, signal });
  socket.write(dnsPacket.streamEncode(query));
  let received = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    received = Buffer.concat([received, chunk]);
    if (received.length >= 2 && received.length >= 2 + received.readUInt16BE()) break;
  }
  const packet = answerTo(query)(received.subarray(2));
  if (!packet) throw new Error('its answer was malformed');
  return packet;
}

/** Asks the operator's resolver. Each query has a fresh port and a random id, whatever a guest chose. */
export class DnsClient {
  #servers: Endpoint[];

  constructor(server?: Endpoint) {
    this.#servers = server ? [server] : systemServers();
  }

  async exchange(packet: Packet, signal: AbortSignal): Promise<DecodedPacket> {
    let failure = 'none is configured';
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      signal.throwIfAborted();
      const server = this.#servers[attempt % this.#servers.length];
      if (!server) break;
      const query: Packet = { ...packet, type: 'query', id: randomInt(0x1_0000) };
      const deadline = AbortSignal.any([signal, AbortSignal.timeout(ATTEMPT_MS)]);
      try {
        const answer = await overUdp(server, query, deadline);
        return answer.flag_tc ? await overTcp(server, query, deadline) : answer;
      } catch {
        // The cause would name the server's address, which is not the guest's to know.
        failure = deadline.aborted ? 'it did not answer' : 'it could not be reached';
      }
    }
    throw new TypeError(`The DNS server failed: ${failure}`);
  }
}
