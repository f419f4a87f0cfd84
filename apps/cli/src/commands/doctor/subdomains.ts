import { randomUUID } from 'node:crypto';
import { Resolver, lookup } from 'node:dns/promises';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { messageOf } from '@cloche/common/text';
import { Failure } from '../../failure.ts';
import type { Check } from './check.ts';

const PATIENCE_MS = 5000;

function resolverAt(server: string): Resolver {
  const resolver = new Resolver({ timeout: PATIENCE_MS, tries: 1 });
  try {
    resolver.setServers([server]);
    return resolver;
  } catch {
    throw new Failure(
      'USAGE',
      `--dns-server takes an address and a port, such as 9.9.9.9:53, not "${server}"`,
    );
  }
}

async function addressOf(name: string, resolver?: Resolver): Promise<string | undefined> {
  if (!resolver) return (await lookup(name)).address;
  return (await resolver.resolve4(name).catch(() => resolver.resolve6(name)))[0];
}

/** Cloche's gateway tells a name without a deployment from a host that it does not know. */
async function reachesGateway(url: URL, address: string | undefined): Promise<boolean> {
  const request = (url.protocol === 'https:' ? https : http).get({
    host: address,
    port: url.port || undefined,
    servername: url.hostname,
    headers: { host: url.host },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  const [response] = (await once(request, 'response')) as [http.IncomingMessage];
  const text = (await response.take(4).toArray()).join('');
  return response.headers['x-cloche-error'] !== undefined && !text.includes('CLOCHE_APPS_URL');
}

/** Looks up a name that nobody has asked for before, and visits it. */
export async function checkSubdomains(appsUrl: string, dnsServer?: string): Promise<Check> {
  const url = new URL(appsUrl.replace('*', `doctor-${randomUUID().slice(0, 8)}`));
  const wildcard = new URL(appsUrl).hostname;
  const resolver = dnsServer === undefined ? undefined : resolverAt(dnsServer);
  const verdict = (status: Check['status'], detail: string): Check => ({
    name: 'subdomains',
    status,
    detail,
  });
  const local = url.hostname.endsWith('.localhost');
  let address: string | undefined = '127.0.0.1';
  try {
    if (!local) address = await addressOf(url.hostname, resolver);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return verdict(
      'failed',
      `${url.hostname} does not resolve (${code}). Add a DNS record for ${wildcard}.`,
    );
  }

  const problem = await reachesGateway(url, address).then(
    (reached) =>
      reached ? undefined : 'the reply is not from a deployment host. Does the proxy pass Host on?',
    (error: unknown) => `the request failed: ${messageOf(error)}`,
  );
  if (problem) return verdict('failed', `${wildcard} leads to ${address}, but ${problem}`);
  return verdict(
    'ok',
    local
      ? `${wildcard} works in browsers and curl on this machine. For others, set CLOCHE_APPS_URL.`
      : `${wildcard} resolves to ${address}, where Cloche answers`,
  );
}
