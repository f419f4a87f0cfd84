import type { MainCapability } from '../capability.ts';
import { asNetworkError } from '../errors.ts';
import { DNS_OPERATIONS, type DnsOperations } from './operations.ts';

/** Questions to the operator's resolver. They count against the same limits as fetches. */
export const dns: MainCapability<DnsOperations> = {
  thread: 'main',
  operations: DNS_OPERATIONS,
  toGuestError: asNetworkError,
  open({ network: { resolver }, quota }) {
    const ended = new AbortController();
    return {
      async 'dns.resolve'({ name, type }) {
        await quota.count();
        return { value: await resolver.resolve(name, type, ended.signal) };
      },
      async 'dns.query'(_, message) {
        await quota.count();
        return { value: null, data: await resolver.query(message, ended.signal) };
      },
      [Symbol.dispose]: () => ended.abort(),
    };
  },
};
