import { readFileSync } from 'node:fs';
import { unescape } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import { getCACertificates } from 'node:tls';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { PACKAGE_LIMITS } from './bounds.ts';
import type { NpmSettings } from './npm-config.ts';
import { MissingError, PackageError, RegistryError } from './package.ts';

const SILENCE_MS = 15_000;
const CONNECTIONS = 8;
/** The pause before each further try, unless the registry asks for a longer one. */
const BACK_OFF_MS = [200, 600, 1800];
/** No try starts later than this after the first. */
const RETRY_WINDOW_MS = 20_000;
/** npm's short form of a package's metadata. */
const METADATA_TYPE = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8';

/** A failure that may pass. */
class TransientError extends RegistryError {
  retryAfterMs = 0;
}

function statusError(label: string, status: number, retryAfter: string | null): PackageError {
  if (status === 404) return new MissingError(`${label} is not in the registry`);
  const message = `${label} could not be fetched: the registry answered ${status}`;
  if (status < 500 && status !== 408 && status !== 429) return new RegistryError(message);
  const retryAfterMs = Number(retryAfter) * 1000 || Date.parse(retryAfter ?? '') - Date.now() || 0;
  return Object.assign(new TransientError(message), { retryAfterMs });
}

/** An error's own text may have a URL with a password in it, so only its code is shown. */
function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { code } = error as { code?: unknown };
  return codeOf(error.cause) ?? (typeof code === 'string' ? code : undefined);
}

function makeAgent({ caFile, proxy = '', noProxy = '' }: NpmSettings): EnvHttpProxyAgent {
  try {
    const tls = caFile ? { ca: [...getCACertificates(), readFileSync(caFile, 'utf8')] } : {};
    return new EnvHttpProxyAgent({
      httpProxy: proxy,
      httpsProxy: proxy,
      noProxy: noProxy === '*' ? noProxy : `localhost,127.0.0.1,[::1],${noProxy}`,
      connect: tls,
      requestTls: tls,
      connections: CONNECTIONS,
      headersTimeout: SILENCE_MS,
      bodyTimeout: SILENCE_MS,
    });
  } catch (error) {
    throw new RegistryError(
      `The server's npm settings name a proxy or a certificate file that cannot be used (${codeOf(error)})`,
    );
  }
}

/** Requests go to the operator's registry only, whatever a package's metadata says. */
export class RegistryClient {
  /** Without credentials, and with a closing slash. */
  readonly url: URL;
  #headers: Record<string, string> = {};
  #agent: EnvHttpProxyAgent;

  constructor(settings: NpmSettings) {
    const url = URL.parse(settings.registry?.replace(/\/?$/, '/') ?? '');
    if (!url) throw new RegistryError('The server has no package registry (CLOCHE_NPM_REGISTRY)');
    if (url.username || url.password)
      this.#headers.authorization = `Basic ${Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64')}`;
    this.url = Object.assign(url, { username: '', password: '' });
    this.#agent = makeAgent(settings);
  }

  /** With a signal, it is tried only once. */
  metadata(name: string, signal?: AbortSignal): Promise<Buffer> {
    const url = new URL(name.replace('/', '%2f'), this.url);
    const onJsr = /^@jsr\/(.+?)__(.+)/.exec(name);
    const attempt = (): Promise<Buffer> =>
      this.#download(
        url,
        `The package "${name}"${onJsr ? ` (jsr:@${onJsr[1]}/${onJsr[2]}, from CLOCHE_JSR_REGISTRY)` : ''}`,
        PACKAGE_LIMITS.metadataBytes,
        METADATA_TYPE,
        signal,
      );
    return signal ? attempt() : withRetries(attempt);
  }

  /** A mirror often keeps the original's URLs, so one that leads elsewhere is brought back. */
  tarball(name: string, label: string, listed: string): Promise<Buffer> {
    const given = URL.parse(listed);
    const url =
      given?.origin === this.url.origin
        ? Object.assign(given, { username: '', password: '' })
        : new URL(`${name}/-/${given?.pathname.split('/').at(-1)}`, this.url);
    return withRetries(() => this.#download(url, label, PACKAGE_LIMITS.tarballBytes, '*/*'));
  }

  async #download(
    url: URL,
    label: string,
    maxBytes: number,
    accept: string,
    signal?: AbortSignal,
  ): Promise<Buffer> {
    try {
      const response = await fetch(url, {
        dispatcher: this.#agent,
        headers: { ...this.#headers, accept },
        signal,
      });
      if (!response.ok) {
        await response.body?.cancel();
        throw statusError(label, response.status, response.headers.get('retry-after'));
      }
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
        if ((size += chunk.length) > maxBytes)
          throw new PackageError(`${label} is larger than the limit of ${maxBytes} bytes`);
        chunks.push(chunk);
      }
      return Buffer.concat(chunks);
    } catch (error) {
      if (error instanceof PackageError || error instanceof RangeError) throw error;
      throw new TransientError(
        `${label} could not be fetched: the registry is unreachable (${codeOf(error) ?? 'no answer'})`,
      );
    }
  }
}

async function withRetries(attempt: () => Promise<Buffer>): Promise<Buffer> {
  const lastStart = Date.now() + RETRY_WINDOW_MS;
  for (const backOff of BACK_OFF_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof TransientError)) throw error;
      // Spread out, so that a build's many requests do not come back together.
      const pause = Math.max(backOff, error.retryAfterMs) + Math.random() * backOff * 0.25;
      if (Date.now() + pause > lastStart) throw error;
      await sleep(pause);
    }
  }
  return attempt();
}
