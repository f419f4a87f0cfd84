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
