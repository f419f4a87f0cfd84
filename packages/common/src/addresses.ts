import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

/** Everything outside this block is reserved, whatever else is known of it. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
/** Azure serves its platform endpoints to every VM at this address from the public range. */
const CLOUD_PLATFORM = '168.63.129.16';
const INTERNAL_RANGES = [
  'private',
  'loopback',
  'linkLocal',
  'uniqueLocal',
  'carrierGradeNat',
  'deprecatedSiteLocal',
];

/** Only the canonical forms count: a URL parser has already turned `0x7f.1` into one of them. */
function parse(address: string): ipaddr.IPv4 | ipaddr.IPv6 | null {
  if (isIP(address) === 0 || address.includes('%')) return null;
  // ipaddr.js takes ::a.b.c.d for a mapped address, so IPv6 is brought into hex first.
  return ipaddr.process(
    isIP(address) === 6 ? new URL(`http://[${address}]`).hostname.slice(1, -1) : address,
  );
}

/** One spelling for each address. An IPv4 address mapped into IPv6 becomes itself. */
export function canonicalAddress(address: string): string {
  return parse(address)?.toString() ?? address;
}

export function isPublicAddress(address: string): boolean {
  const parsed = parse(address);
  if (parsed?.range() !== 'unicast') return false;
  return parsed.kind() === 'ipv4'
    ? parsed.toString() !== CLOUD_PLATFORM
    : parsed.match(GLOBAL_IPV6);
}

/** Whether an address would tell a guest something about the operator's own network. */
export function isInternalAddress(address: string): boolean {
  return INTERNAL_RANGES.includes(parse(address)?.range() ?? '');
}

/** What counts as one party for a rate limit: an IPv4 address, or an IPv6 /64. */
export function addressGroup(address: string): string {
  const parsed = parse(address);
  if (!(parsed instanceof ipaddr.IPv6)) return parsed?.toString() ?? address;
  return `${parsed.parts
    .slice(0, 4)
    .map((part) => part.toString(16))
    .join(':')}::/64`;
}

/** A URL's host as a bare name or address, without brackets or a trailing dot. */
export function bareHost(hostname: string): string {
  return canonicalAddress(hostname.replace(/^\[(.*)\]$/, '$1').replace(/\.$/, ''));
}

/** The first `bits` of an address, which are at most 64 of an IPv6 one. */
function formatRange(address: ipaddr.IPv4 | ipaddr.IPv6, bits: number): string {
  const masked = address
    .toByteArray()
    .map((byte, index) => byte & (0xff00 >> Math.min(8, Math.max(0, bits - index * 8))));
  const start = ipaddr.fromByteArray(masked).toString();
  if (address.kind() === 'ipv6') return addressGroup(start).replace(/64$/, String(bits));
  return bits === 32 ? start : `${start}/${bits}`;
}

/** No range is narrower than an `addressGroup`. */
function parseRange(text: string): [ipaddr.IPv4 | ipaddr.IPv6, number] | undefined {
  const [, given = '', prefix] = /^\[?([^/\]]+)\]?(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = parse(given);
  if (!address) return undefined;
  const width = isIP(given) === 4 ? 32 : 128;
  const hostBits = width - Number(prefix ?? width);
  // An IPv4 address may be written as part of an IPv6 one.
  const bits = (address.kind() === 'ipv4' ? 32 : 128) - hostBits;
  return hostBits >= 0 && bits >= 0 ? [address, Math.min(bits, 64)] : undefined;
}

/** One spelling for an address or a CIDR range. An address gives its `addressGroup`. */
export function canonicalRange(text: string): string | undefined {
  const range = parseRange(text);
  return range && formatRange(...range);
}

/** Every canonical range that holds this address or range, from the narrowest. */
export function enclosingRanges(text: string): string[] {
  const range = parseRange(text);
  if (!range) return [];
  const [address, bits] = range;
  return Array.from({ length: bits + 1 }, (_, wider) => formatRange(address, bits - wider));
}

/** Whether a canonical range holds an address or a narrower range. */
export function rangeHolds(range: string, text: string): boolean {
  const [outer, inner] = [parseRange(range), parseRange(text)];
  return !!outer && !!inner && inner[1] >= outer[1] && formatRange(inner[0], outer[1]) === range;
}
