import { domainToASCII } from 'node:url';
import { isInternalAddress } from '@cloche/common/addresses';
import dnsPacket, {
  type Answer,
  type DecodedPacket,
  type Question,
  type RecordType,
} from 'dns-packet';
import ipaddr from 'ipaddr.js';
import type { DnsClient } from './dns-client.ts';
import type { EgressPolicy } from './egress-policy.ts';

const RESOLVABLE = ['A', 'AAAA', 'CNAME', 'NS', 'TXT', 'MX', 'SRV'];
/** These ask for a whole zone, or are no questions at all. */
const REFUSED_TYPES = ['AXFR', 'IXFR', 'OPT', 'TSIG', 'TKEY'];
const RCODE_MASK = 0x0f;
const NXDOMAIN = 3;
const CHECKING_FLAGS = dnsPacket.AUTHENTIC_DATA | dnsPacket.CHECKING_DISABLED;
/** The size that avoids fragments on any path (DNS Flag Day 2020). */
const UDP_BYTES = 1232;

function isValidName(name: string): boolean {
  return (
    name === '.' ||
    (name.length <= 253 && name.split('.').every((label) => /^[!-~]{1,63}$/.test(label)))
  );
}

export function toDnsName(input: string): string {
  const bare = input.replace(/(?<=.)\.$/, '');
  const name = /^[!-~]*$/.test(bare) ? bare : domainToASCII(bare);
  if (!isValidName(name))
    throw new TypeError(`${JSON.stringify(input.slice(0, 300))} is not a valid DNS name`);
  return name;
}

/** The address that a reverse look-up asks about, if it is one. */
function reversedAddress(name: string): string | undefined {
  const labels = name.toLowerCase().split('.').reverse();
  const digits = labels.slice(2);
  if (labels[0] !== 'arpa') return undefined;
  if (labels[1] === 'in-addr') return digits.join('.');
  if (labels[1] !== 'ip6' || digits.length !== 32) return undefined;
  const bytes = [...Buffer.from(digits.join(''), 'hex')];
  return bytes.length === 16 ? ipaddr.fromByteArray(bytes).toString() : undefined;
}

function present(answer: Answer): string | object {
  if (answer.type === 'TXT')
    return Buffer.concat([answer.data].flat().map((part) => Buffer.from(part))).toString();
  if (answer.type === 'MX')
    return { priority: answer.data.preference, exchange: answer.data.exchange };
  if (answer.type !== 'SRV') return (answer as { data: string }).data;
  const { priority, weight, port, target } = answer.data;
  return { priority, weight, port, name: target };
}

/** The query in a guest's DNS message, which must be one plain question. */
export function parseQuery(bytes: Uint8Array): { query: DecodedPacket; question: Question } {
  let query: DecodedPacket;
  try {
    query = dnsPacket.decode(Buffer.from(bytes));
  } catch {
    throw new TypeError('The bytes are not a DNS message');
  }
  const [question, second] = query.questions ?? [];
  const opcode = ((query.flags ?? 0) >> 11) & 0x0f;
  if (query.flag_qr || opcode !== 0 || !question || second || question.class !== 'IN') {
    throw new TypeError('A DNS query must be one standard question of class IN');
  }
  if (REFUSED_TYPES.includes(question.type))
    throw new TypeError(`${question.type} queries are not allowed`);
  return { query, question: { ...question, name: toDnsName(question.name) } };
}

/** DNS as guests see it: well-formed questions only, and no answer that maps the operator's network. */
export class Resolver {
  #client: DnsClient;
  #policy: EgressPolicy;

  constructor(client: DnsClient, policy: EgressPolicy) {
    this.#client = client;
    this.#policy = policy;
  }

  /** Unfiltered. A name that does not exist has no records. */
  async records(name: string, type: RecordType, signal: AbortSignal): Promise<Answer[]> {
    const packet = await this.#ask({ name, type, class: 'IN' }, 0, 0, signal);
    const code = (packet.flags ?? 0) & RCODE_MASK;
    if (code !== 0 && code !== NXDOMAIN) {
      throw new TypeError(
        `The DNS server answered ${(packet as { rcode?: string }).rcode} for ${name}`,
      );
    }
    return packet.answers?.filter((answer) => answer.type === type) ?? [];
  }

  async resolve(input: string, type: string, signal: AbortSignal): Promise<(string | object)[]> {
    const upper = type.toUpperCase();
    if (!RESOLVABLE.includes(upper)) {
      throw new TypeError(
        `resolve takes ${RESOLVABLE.join(', ')}, not "${type}". Use query for other types.`,
      );
    }
    const name = toDnsName(input);
    return this.#visible(name, await this.records(name, upper as RecordType, signal)).map(present);
  }

  async query(bytes: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
    const { query, question } = parseQuery(bytes);
    if (isInternalAddress(reversedAddress(question.name) ?? '')) {
      throw new TypeError('Reverse look-ups of private addresses are not allowed');
    }
    const options = query.additionals?.find((record) => record.type === 'OPT');
    const flags = query.flags ?? 0;
    const answer = await this.#ask(
      question,
      flags & CHECKING_FLAGS,
      (options?.flags ?? 0) & dnsPacket.DNSSEC_OK,
      signal,
    );
    return dnsPacket.encode({
      ...answer,
      id: query.id,
      flags:
        ((answer.flags ?? 0) & ~dnsPacket.RECURSION_DESIRED) |
        (flags & dnsPacket.RECURSION_DESIRED),
      answers: this.#visible(question.name, answer.answers),
      authorities: this.#visible(question.name, answer.authorities),
      // A client that sent no OPT record must not get one (RFC 6891, section 7).
      additionals: this.#visible(question.name, answer.additionals).filter(
        (record) => options || record.type !== 'OPT',
      ),
    });
  }

  #ask(
    question: Question,
    flags: number,
    ednsFlags: number,
    signal: AbortSignal,
  ): Promise<DecodedPacket> {
    const edns = { type: 'OPT', name: '.', udpPayloadSize: UDP_BYTES, flags: ednsFlags } as Answer;
    return this.#client.exchange(
      { flags: flags | dnsPacket.RECURSION_DESIRED, questions: [question], additionals: [edns] },
      signal,
    );
  }

  #visible(name: string, records: Answer[] = []): Answer[] {
    return records.filter(
      (record) =>
        (record.type !== 'A' && record.type !== 'AAAA') || this.#policy.reveals(name, record.data),
    );
  }
}
