import { readFileSync } from 'node:fs';
import { getCACertificates } from 'node:tls';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { PACKAGE_LIMITS } from './bounds.ts';
import type { NpmSettings } from './npm-config.ts';
import { PackageError } from './package.ts';

const SILENCE_MS = 15_000;
const CONNECTIONS = 8;
/** npm's short form of a package's metadata. */
const METADATA_TYPE = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8';

export interface Release {
  tarball: string;
  integrity: string;
}

export interface Releases {
  tags: Record<string, string>;
  versions: Record<string, Release>;
}

interface Metadata {
  'dist-tags'?: Record<string, string>;
  versions?: Record<string, { dist?: { tarball?: string; integrity?: string; shasum?: string } }>;
}

/** Requests go to the operator's registry only, whatever a package's metadata says. */
export class RegistryClient {
  /** Without credentials, and with a closing slash. */
  readonly url: URL;
  #headers: Record<string, string> = {};
  #agent: EnvHttpProxyAgent;

  constructor({ registry, caFile, proxy = '', noProxy = '' }: NpmSettings) {
    if (!registry)
      throw new PackageError('The server has no package registry (CLOCHE_NPM_REGISTRY)');
    this.url = new URL(registry.replace(/\/?$/, '/'));
    const { username, password } = this.url;
    if (username)
      this.#headers.authorization = `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64')}`;
    Object.assign(this.url, { username: '', password: '' });
    const tls = caFile ? { ca: [...getCACertificates(), readFileSync(caFile, 'utf8')] } : {};
    this.#agent = new EnvHttpProxyAgent({
      httpProxy: proxy,
      httpsProxy: proxy,
      noProxy: noProxy === '*' ? noProxy : `localhost,127.0.0.1,[::1],${noProxy}`,
      connect: tls,
      requestTls: tls,
      connections: CONNECTIONS,
      headersTimeout: SILENCE_MS,
      bodyTimeout: SILENCE_MS,
    });
  }

  async releases(name: string, signal?: AbortSignal): Promise<Releases> {
    const label = `The package "${name}"`;
    const bytes = await this.#download(
      new URL(name.replace('/', '%2f'), this.url),
      label,
      PACKAGE_LIMITS.metadataBytes,
      METADATA_TYPE,
      signal,
    );
    try {
      const metadata = JSON.parse(bytes.toString()) as Metadata;
      const versions = Object.entries(metadata.versions ?? {}).map(([version, { dist = {} }]) => {
        const integrity =
          dist.integrity ??
          (dist.shasum ? `sha1-${Buffer.from(dist.shasum, 'hex').toString('base64')}` : '');
        return [version, { tarball: String(dist.tarball), integrity }];
      });
      return {
        tags: metadata['dist-tags'] ?? {},
        versions: Object.fromEntries(versions) as Releases['versions'],
      };
    } catch {
      throw new PackageError(`The registry's answer for "${name}" is not package metadata`);
    }
  }

  /** A mirror often keeps the original's URLs, so one that leads elsewhere is brought back. */
  tarball(name: string, label: string, { tarball }: Release): Promise<Buffer> {
    const given = URL.parse(tarball);
    const url =
      given?.origin === this.url.origin
        ? given
        : new URL(`${name}/-/${given?.pathname.split('/').at(-1)}`, this.url);
    return this.#download(url, label, PACKAGE_LIMITS.tarballBytes, '*/*');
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
        throw new PackageError(
          response.status === 404
            ? `${label} is not in the registry`
            : `${label} could not be fetched: the registry answered ${response.status}`,
        );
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
      if (error instanceof PackageError) throw error;
      const code = (error as { cause?: { code?: string } }).cause?.code ?? 'no answer';
      throw new PackageError(
        `${label} could not be fetched: the registry is unreachable (${code})`,
      );
    }
  }
}
