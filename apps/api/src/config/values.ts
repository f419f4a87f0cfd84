// Readers for the values of settings. Each throws a message that completes "<NAME> must be …".
import { isIP } from 'node:net';
import { bareHost } from '@cloche/common/addresses';
import type { Endpoint } from '@cloche/runtime';
import proxyAddr from 'proxy-addr';
import { parseRedisUrl } from './redis-url.ts';

export type Trust = (address: string, hop: number) => boolean;

export function integer(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new Error(`a whole number from ${min} to ${max}`);
  };
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const found = choices.find((choice) => choice === text.toLowerCase());
    if (found) return found;
    throw new Error(choices.join(' or '));
  };
}

function parseOrigin(text: string): URL | undefined {
  const url = URL.parse(text);
  return url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` ? url : undefined;
}

export function publicUrl(text: string): URL {
  const url = parseOrigin(text);
  if (url && !url.hostname.includes('*')) return url;
  throw new Error('a URL with no path, such as https://play.example.com');
}

/** Returns the URL without its `*.`. */
export function appsUrl(text: string): URL {
  const url = text.includes('://*.') ? parseOrigin(text.replace('://*.', '://')) : undefined;
  if (url && !url.hostname.includes('*') && !isIP(bareHost(url.hostname))) return url;
  throw new Error('a URL with a wildcard and no path, such as https://*.example.net');
}

export function redisUrl(text: string): string {
  parseRedisUrl(text);
  return text;
}

export function httpUrl(text: string): string {
  if (/^https?:$/.test(URL.parse(text)?.protocol ?? '')) return text;
  throw new Error('an http: or https: URL');
}

function parseEndpoint(text: string, defaultPort?: number): Endpoint | undefined {
  const [, host = '', port = defaultPort] =
    /^(\[[^\]]+\]|[^\s:/@?#*]+)(?::(\d+))?$/.exec(text) ?? [];
  const url = URL.parse(`http://${host}`);
  const inRange = Number(port) >= 1 && Number(port) <= 65_535;
  return url && inRange ? { host: bareHost(url.hostname), port: Number(port) } : undefined;
}

function list(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

export function endpoints(text: string): Endpoint[] {
  return list(text).map((item) => {
    const endpoint = parseEndpoint(item);
    if (endpoint) return endpoint;
    throw new Error(
      'host:port pairs with commas between them, such as api.internal:8080,[::1]:3000',
    );
  });
}

export function dnsServer(text: string): Endpoint {
  const endpoint = parseEndpoint(isIP(text) === 6 ? `[${text}]` : text, 53);
  if (endpoint && isIP(endpoint.host)) return endpoint;
  throw new Error('an IP address and a port, such as 9.9.9.9:53');
}

export function trust(text: string): Trust {
  if (/^(off|false|no)$/i.test(text)) return () => false;
  // Only the nearest proxy: what lies beyond it in the header may be the client's own invention.
  if (/^(on|true|yes)$/i.test(text)) return (_, hop) => hop < 1;
  if (/^\d+$/.test(text)) return (_, hop) => hop < Number(text);
  try {
    return proxyAddr.compile(list(text));
  } catch {
    throw new Error(
      'off, a number of proxies, or their addresses and ranges, such as loopback,10.0.0.0/8',
    );
  }
}

export function token(text: string): string {
  if (/^[!-~]+$/.test(text)) return text;
  throw new Error('printable ASCII with no spaces');
}

/** Whoever has one of the other tokens must not be the operator. */
export function operatorToken(others: (string | undefined)[]): (text: string) => string {
  return (text) => {
    if (others.includes(text)) throw new Error('different from the access and metrics tokens');
    if (token(text).length >= 16) return text;
    throw new Error('at least 16 characters long. "openssl rand -hex 32" makes a good one');
  };
}
