import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import { AddressBook } from './address-book.ts';
import { DnsClient } from './dns-client.ts';
import { EgressPolicy, type Endpoint } from './egress-policy.ts';
import type { FetchChain } from './fetch-chain.ts';
import { Resolver } from './resolver.ts';
import { Upstream } from './upstream.ts';

/** The way to a URL that this server answers itself, or undefined for any other. */
export type LocalRoute = (
  url: URL,
) => ((request: HttpRequest, caller: FetchChain) => Promise<HttpResponse>) | undefined;

/** The way out, shared by all deployments. */
export interface Network {
  resolver: Resolver;
  addresses: AddressBook;
  upstream: Upstream;
  localRoute: LocalRoute;
}

export function createNetwork(
  localRoute: LocalRoute,
  egressAllow: Endpoint[],
  dnsServer?: Endpoint,
): Network {
  const policy = new EgressPolicy(egressAllow);
  const resolver = new Resolver(new DnsClient(dnsServer), policy);
  return {
    resolver,
    addresses: new AddressBook(resolver, policy, !dnsServer),
    upstream: new Upstream(),
    localRoute,
  };
}
