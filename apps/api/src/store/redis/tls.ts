import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import {
  type ConnectionOptions,
  type SecureContext,
  checkServerIdentity,
  createSecureContext,
} from 'node:tls';
import { messageOf } from '@cloche/common/text';
import type { RedisTarget } from '../../config/redis-url.ts';

function readPem(target: RedisTarget, option: 'ca' | 'cert' | 'key'): string | undefined {
  const path = target[option];
  if (!path) return undefined;
  try {
    const bytes = readFileSync(path);
    const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
    if (text.includes('-----BEGIN ')) return text;
    throw new Error(`${path} is not in PEM format`);
  } catch (error) {
    throw new Error(`its ${option} file cannot be read: ${messageOf(error)}`, { cause: error });
  }
}

function readContext(target: RedisTarget): SecureContext {
  if (!target.cert !== !target.key)
    throw new Error('a client certificate needs both options, cert and key');
  return createSecureContext({
    ca: readPem(target, 'ca'),
    cert: readPem(target, 'cert'),
    key: readPem(target, 'key'),
  });
}

/**
 * Reads the URL's certificate files, and gives the TLS options for each host. Sentinels and clusters
 * often announce bare IP addresses, so a certificate for a host in the URL is accepted from them too.
 */
export function loadTls(target: RedisTarget): (host: string) => ConnectionOptions | undefined {
  if (!target.tls) return () => undefined;
  const secureContext = readContext(target);
  const known = target.servername ? [target.servername] : target.addresses.map(({ host }) => host);
  return (host) => {
    const names = target.servername ? [...known, host] : [host, ...known];
    return {
      secureContext,
      servername: names.find((name) => !isIP(name)),
      checkServerIdentity(_, certificate) {
        const errors = names.map((name) => checkServerIdentity(name, certificate));
        return errors.includes(undefined) ? undefined : errors[0];
      },
    };
  };
}
