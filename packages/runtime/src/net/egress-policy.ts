import { networkInterfaces } from 'node:os';
import { canonicalAddress, isInternalAddress, isPublicAddress } from '@cloche/common/addresses';

export interface Endpoint {
  /** A name or an address, as `bareHost` writes it. */
  host: string;
  port: number;
}

/** Where guests may connect, and which addresses they may learn of. */
export class EgressPolicy {
  #allowed: Endpoint[];
  /** Services on this machine often trust its own public address, or sit behind a firewall. */
  #own: Set<string>;

  constructor(allowed: Endpoint[], ownAddresses = interfaceAddresses()) {
    this.#allowed = allowed;
    this.#own = new Set(ownAddresses.map(canonicalAddress));
  }

  exempts(host: string, port: number): boolean {
    return this.#allowed.some((entry) => entry.host === host && entry.port === port);
  }

  /** `address` is what `host` resolved to, and what will be connected to. */
  permits({ host, port }: Endpoint, address: string): boolean {
    const canonical = canonicalAddress(address);
    if (this.exempts(host, port) || this.exempts(canonical, port)) return true;
    return isPublicAddress(canonical) && !this.#own.has(canonical);
  }

  reveals(name: string, address: string): boolean {
    const hosts = [name.toLowerCase(), canonicalAddress(address)];
    return !isInternalAddress(address) || this.#allowed.some((entry) => hosts.includes(entry.host));
  }
}

function interfaceAddresses(): string[] {
  return Object.values(networkInterfaces()).flatMap(
    (list) => list?.map((each) => each.address) ?? [],
  );
}
