import ipaddr from 'ipaddr.js';
import { unavailable } from './internal/errors.ts';

const OCTET = '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const IPV4 = new RegExp(`^(${OCTET}\\.){3}${OCTET}$`);

const isIPv4 = (text: string): boolean => IPV4.test(text);
const isIPv6 = (text: string): boolean => ipaddr.IPv6.isValid(String(text));

/** Addresses compare as numbers, with those of IPv4 mapped into IPv6. */
function toNumber(address: string): bigint {
  const bytes = ipaddr.parse(isIPv4(address) ? `::ffff:${address}` : address).toByteArray();
  return bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
}

class BlockList {
  #ranges: [first: bigint, last: bigint][] = [];

  addAddress(address: string): void {
    this.addRange(address, address);
  }

  addRange(first: string, last: string): void {
    this.#ranges.push([toNumber(first), toNumber(last)]);
  }

  addSubnet(network: string, prefix: number): void {
    const hosts = (1n << BigInt((isIPv4(network) ? 32 : 128) - prefix)) - 1n;
    this.#ranges.push([toNumber(network) & ~hosts, toNumber(network) | hosts]);
  }

  check(address: string): boolean {
    if (!isIPv4(address) && !isIPv6(address)) return false;
    const value = toNumber(address);
    return this.#ranges.some(([first, last]) => value >= first && value <= last);
  }
}

export default {
  BlockList,
  isIPv4,
  isIPv6,
  isIP: (text: string): number => (isIPv4(text) ? 4 : isIPv6(text) ? 6 : 0),
  getDefaultAutoSelectFamily: (): boolean => true,
  ...unavailable('net', 'connect', 'createConnection', 'createServer', 'Server', 'Socket'),
  ...unavailable('net', 'SocketAddress', 'Stream', 'setDefaultAutoSelectFamily'),
};
