import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { getServers } from 'node:dns';
import { connect, isIP } from 'node:net';
import { bareHost } from '@cloche/common/addresses';
import dnsPacket, { type DecodedPacket, type Packet } from 'dns-packet';
import type { Endpoint } from './egress-policy.ts';

const ATTEMPT_MS = 2000;
const ATTEMPTS = 3;

const HEADER_BYTES = 12;
const FLAGS = { response: 0x8000, truncated: 0x0200, code: 0x000f };
/** What a server that predates EDNS says to it (RFC 6891, section 7). */
const [FORMERR, NOTIMP] = [1, 4];

/** An answer, or the way in which to ask again. */
type Reply = DecodedPacket | 'over TCP' | 'without EDNS';

function systemServers(): Endpoint[] {
  return getServers().map((server) => {
    const withPort = isIP(server) ? null : /^(.*):(\d+)$/.exec(server);
    return { host: bareHost(withPort?.[1] ?? server), port: Number(withPort?.[2] ?? 53) };
  });
}

function keyOf({ questions }: Packet): string {
  return (questions ?? []).map(({ name, type }) => `${name.toLowerCase()} ${type}`).join();
}

/** Undefined unless it answers this very query, so that a stray or forged packet is passed over. */
function readReply(query: Packet, bytes: Buffer): Reply | undefined {
  if (bytes.length < HEADER_BYTES || bytes.readUInt16BE(0) !== query.id) return undefined;
  const flags = bytes.readUInt16BE(2);
  if (!(flags & FLAGS.response)) return undefined;
  // These two go by the header alone: such a reply may lack its question, or end in mid-record.
  if (flags & FLAGS.truncated) return 'over TCP';
  if (query.additionals?.length && [FORMERR, NOTIMP].includes(flags & FLAGS.code))
    return 'without EDNS';
  try {
    const packet = dnsPacket.decode(bytes);
    // It reads past the end of an address that was cut off, without complaint.
    if (dnsPacket.decode.bytes > bytes.length) return 'over TCP';
    return keyOf(packet) === keyOf(query) ? packet : undefined;
  } catch {
    return 'over TCP';
  }
}

function overUdp(server: Endpoint, query: Packet, signal: AbortSignal): Promise<Reply> {
  signal.throwIfAborted();
  const socket = createSocket({ type: isIP(server.host) === 6 ? 'udp6' : 'udp4' });
  const bytes = dnsPacket.encode(query);
  return new Promise<Reply>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    socket.on('error', reject).on('connect', () => socket.send(bytes));
    socket.on('message', (message) => {
      const reply = readReply(query, message);
      if (reply) resolve(reply);
    });
    socket.connect(server.port, server.host);
  }).finally(() => socket.close());
}

async function overTcp(
  server: Endpoint,
  query: Packet,
  signal: AbortSignal,
): Promise<Reply | undefined> {
  const socket = connect({ ...server, signal });
  socket.write(dnsPacket.streamEncode(query));
  let received = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    received = Buffer.concat([received, chunk]);
    if (received.length >= 2 && received.length >= 2 + received.readUInt16BE()) break;
  }
  return readReply(query, received.subarray(2));
}

async function ask(server: Endpoint, packet: Packet, signal: AbortSignal): Promise<DecodedPacket> {
  const query: Packet = { ...packet, type: 'query', id: randomInt(0x1_0000) };
  let reply: Reply | undefined = await overUdp(server, query, signal);
  if (reply === 'over TCP') reply = await overTcp(server, query, signal);
  if (reply === 'without EDNS') return ask(server, { ...packet, additionals: [] }, signal);
  if (typeof reply !== 'object') throw new Error('Its answer was malformed');
  return reply;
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
      const deadline = AbortSignal.any([signal, AbortSignal.timeout(ATTEMPT_MS)]);
      try {
        return await ask(server, packet, deadline);
      } catch {
        // The cause would name the server's address, which is not the guest's to know.
        failure = deadline.aborted ? 'it did not answer' : 'it could not be reached';
      }
    }
    throw new TypeError(`The DNS server failed: ${failure}`);
  }
}
