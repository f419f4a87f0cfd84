// Look-ups go through env.DNS.
import { isIP } from 'node:net';
import { env } from '../engine-api.ts';
import { unavailable, withCode } from './internal/errors.ts';

type Query = (name: string, option?: never) => Promise<unknown>;
type Lookup = { address: string; family: number };

const { DNS } = env as { DNS: { resolve(name: string, type: string): Promise<unknown[]> } };

async function resolve(name: string, type = 'A'): Promise<unknown[]> {
  const records = await DNS.resolve(name, type);
  if (records.length === 0) throw withCode(new Error(`query${type} ENODATA ${name}`), 'ENODATA');
  return type === 'TXT' ? records.map((text) => [text].flat()) : records;
}

async function lookup(
  name: string,
  options?: number | { family?: number; all?: boolean },
): Promise<Lookup | Lookup[]> {
  const { family, all } = typeof options === 'object' ? options : { family: options, all: false };
  const found = isIP(name) ? [name] : [];
  if (found.length === 0 && family !== 6)
    found.push(...((await DNS.resolve(name, 'A')) as string[]));
  if (found.length === 0 && family !== 4)
    found.push(...((await DNS.resolve(name, 'AAAA')) as string[]));
  const results = found.map((address) => ({ address, family: isIP(address) }));
  if (!results[0]) throw withCode(new Error(`getaddrinfo ENOTFOUND ${name}`), 'ENOTFOUND');
  return all ? results : results[0];
}

const TYPES = {
  4: 'A',
  6: 'AAAA',
  Cname: 'CNAME',
  Mx: 'MX',
  Ns: 'NS',
  Ptr: 'PTR',
  Srv: 'SRV',
  Txt: 'TXT',
};
const queries: Record<string, Query> = { lookup, resolve };
for (const [suffix, type] of Object.entries(TYPES))
  queries[`resolve${suffix}`] = (name) => resolve(name, type);

function withCallback(query: Query): (name: string, ...rest: unknown[]) => void {
  return (name, ...rest) => {
    const callback = rest.pop() as () => void;
    query(name, rest[0] as never).then(
      (result) => {
        const { address, family } = result as Lookup;
        process.nextTick(callback, null, ...(Array.isArray(result) ? [result] : [address, family]));
      },
      (error: unknown) => process.nextTick(callback, error),
    );
  };
}

const shared = {
  NODATA: 'ENODATA',
  NOTFOUND: 'ENOTFOUND',
  ADDRCONFIG: 32,
  V4MAPPED: 8,
  ALL: 16,
  getServers: (): string[] => [],
  getDefaultResultOrder: (): string => 'ipv4first',
  /** A look-up gives addresses of one family, so there is nothing to order. */
  setDefaultResultOrder(): void {},
  ...unavailable('dns', 'Resolver', 'setServers', 'reverse', 'lookupService', 'resolveAny'),
  ...unavailable('dns', 'resolveCaa', 'resolveNaptr', 'resolveSoa'),
};

export default {
  ...shared,
  ...Object.fromEntries(
    Object.entries(queries).map(([name, query]) => [name, withCallback(query)]),
  ),
  promises: { ...shared, ...queries },
};
