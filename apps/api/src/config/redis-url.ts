// CLOCHE_REDIS_URL names one server, the sentinels that watch it, or some nodes of a cluster.

export interface Address {
  host: string;
  port: number;
}

const OPTIONS = [
  'sentinelUsername',
  'sentinelPassword',
  'ca',
  'cert',
  'key',
  'servername',
] as const;
type Option = (typeof OPTIONS)[number];

export interface RedisTarget extends Partial<Record<Option, string>> {
  /** A `server` may still turn out to be a node of a cluster. */
  kind: 'server' | 'sentinel' | 'cluster';
  addresses: Address[];
  tls: boolean;
  username?: string;
  password?: string;
  database: number;
  /** What the sentinels call the primary. */
  name?: string;
  /** A sentence for each part of the URL that has no effect. */
  unused: string[];
}

/** A WHATWG URL cannot have several hosts. */
const SHAPE =
  /^redis(?<tls>s)?(?:[+-](?<kind>sentinel|cluster))?:\/\/(?:(?<user>[^/?#]*)@)?(?<hosts>[^/?#]+)(?<path>[^?#]*)(?:\?(?<query>[^#]*))?(?<fragment>#.*)?$/i;

const FORMS = {
  server:
    'a URL such as redis://:password@10.0.0.5:6379/0, or with rediss: for TLS, redis+sentinel: or redis+cluster:',
  sentinel:
    "a URL with the primary's name, such as redis+sentinel://:password@10.0.0.5:26379,10.0.0.6:26379/mymaster",
  cluster:
    'a URL with no database number, such as redis+cluster://:password@10.0.0.5:6379,10.0.0.6:6379',
};

function refuse(kind: RedisTarget['kind']): never {
  throw new Error(`${FORMS[kind]}. In a password, percent-encode each of % / ? # &`);
}

function decode(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    return refuse('server');
  }
}

function splitAt(separator: string, text: string): [string | undefined, string | undefined] {
  const [head, ...rest] = text.split(separator);
  return [decode(head), decode(rest.join(separator))];
}

function readOptions(target: RedisTarget, query: string): void {
  for (const pair of query.split('&').filter(Boolean)) {
    const [name = '', value] = splitAt('=', pair);
    const plain = name.replaceAll(/[-_]/g, '').toLowerCase();
    const option = OPTIONS.find((known) => known.toLowerCase() === plain);
    // An unknown name is not repeated, since it may be the end of a password.
    if (!option) target.unused.push(`It has an option other than ${OPTIONS.join(', ')}`);
    else if (option.startsWith('sentinel') && target.kind !== 'sentinel')
      target.unused.push(`${option} needs a redis+sentinel: URL`);
    else if (!option.startsWith('sentinel') && !target.tls)
      target.unused.push(`${option} needs TLS, which rediss: turns on`);
    else target[option] = value;
  }
}

/** Throws with the form that was expected, and never repeats the text. */
export function parseRedisUrl(text: string): RedisTarget {
  const parts = SHAPE.exec(text.trim())?.groups ?? refuse('server');
  const { user = '', hosts = '', path = '', query = '' } = parts;
  const implied = hosts.includes(',') ? 'cluster' : 'server';
  const kind = (parts.kind?.toLowerCase() ?? implied) as RedisTarget['kind'];
  // A password was cut short, so what looks like a port is its start and must not be shown.
  if (!user && /^[^?#]*[?#][^=]*@|#.*@/.test(text)) refuse(kind);
  const addresses = hosts.split(',').map((host) => {
    const url = URL.parse(`redis://${host.trim()}`);
    if (!url?.hostname) refuse(kind);
    return {
      host: url.hostname.replaceAll(/^\[|\]$/g, ''),
      port: Number(url.port || (kind === 'sentinel' ? 26_379 : 6379)),
    };
  });

  const segments = path.replace(/\/$/, '').split('/').slice(1);
  const name = kind === 'sentinel' ? (decode(segments.shift()) ?? refuse(kind)) : undefined;
  const database = segments.join('/');
  if (!(kind === 'cluster' ? /^0*$/ : /^\d*$/).test(database)) refuse(kind);

  const [username, password] = splitAt(':', user);
  const target: RedisTarget = {
    kind,
    addresses,
    tls: Boolean(parts.tls),
    username: password && username,
    password,
    database: Number(database),
    name,
    unused: [],
  };
  if (username && username !== 'default' && !password)
    target.unused.push('A user name needs a password, as in user:password@ or :password@');
  if (parts.fragment) target.unused.push('It ends at "#". In a password, write that as %23');
  readOptions(target, query);
  return target;
}

export function formatAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}
