// Look-ups go through env.DNS.
import { isIP } from 'node:net';
import { env } from '../engine-api.ts';
import { unavailable, withCode } from './internal/errors.ts';

type Query = (name: string, option?: never) => Promise<unknown>;
type Lookup = { address: string; family: number };

const { DNS } = env as { DNS: { resolve(name: string, type: string): Promise<unknown[]> } };

function failure(syscall: string, code: string, hostname: string): Error {
  return Object.assign(withCode(new Error(`${syscall} ${code} ${hostname}`), code), {
    syscall,
    hostname,
  });
}

async function resolve(name: string, type = 'A'): Promise<unknown[]> {
  const records = await DNS.resolve(name, type);
  if (records.length === 0) throw failure(`query${type}`, 'ENODATA', name);
  return type === 'TXT' ? records.map((text) => [text].flat()) : records;
}

async function lookup(
  name: string,
  options?: number | { family?: number | string; all?: boolean },
): Promise<Lookup | Lookup[]> {
  const given = options && typeof options === 'object' ? options : { family: options, all: false };
  const family = Number(String(given.family).replace('IPv', ''));
  const found = isIP(name) ? [name] : [];
  if (name === 'localhost') found.push(family === 6 ? '::1' : '127.0.0.1');
  if (found.length === 0 && family !== 6)
    found.push(...((await DNS.resolve(name, 'A')) as string[]));
  if (found.length === 0 && family !== 4)
    found.push(...((await DNS.resolve(name, 'AAAA')) as string[]));
  const results = found.map((address) => ({ address, family: isIP(address) }));
  if (!results[0]) throw failure('getaddrinfo', 'ENOTFOUND', name);
  return given.all ? results : results[0];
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
  queries[`resolve${suffix}`] = async (name, options?: { ttl?: boolean }) => {
    const records = await resolve(name, type);
    // The host does not tell how long an answer holds.
    return options?.ttl ? records.map((address) => ({ address, ttl: 0 })) : records;
  };

function withCallback(query: Query): (name: string, ...rest: unknown[]) => void {
  const ask = (name: string, ...rest: unknown[]): void => {
    const callback = rest.pop() as () => void;
    query(name, rest[0] as never).then(
      (result) => {
        const { address, family } = result as Lookup;
        process.nextTick(callback, null, ...(Array.isArray(result) ? [result] : [address, family]));
      },
      (error: unknown) => process.nextTick(callback, error),
    );
  };
  return Object.assign(ask, { [Symbol.for('nodejs.util.promisify.custom')]: query });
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
