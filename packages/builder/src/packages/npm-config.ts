import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { promisify } from 'node:util';

export interface NpmSettings {
  /** May hold credentials, so it is never shown. Undefined if neither Cloche nor npm names one. */
  registry?: string;
  caFile?: string;
  proxy?: string;
  noProxy?: string;
}

function text(value: unknown): string | undefined {
  return (
    [value]
      .flat()
      .filter((item) => typeof item === 'string')
      .join() || undefined
  );
}

/**
 * Asks npm where packages come from and how to get there. Its tokens and the registries of its
 * scopes are left out on purpose: strangers must not be able to import the operator's private packages.
 */
export async function readNpmSettings(registry?: string): Promise<NpmSettings> {
  const options = { cwd: homedir(), timeout: 20_000, shell: process.platform === 'win32' };
  const config = await promisify(execFile)('npm', ['config', 'list', '--json'], options).then(
    ({ stdout }) => JSON.parse(stdout) as Record<string, unknown>,
    (): Record<string, unknown> => ({}),
  );
  const { env } = process;
  return {
    registry: registry ?? text(config.registry),
    caFile: text(config.cafile) ?? env.NODE_EXTRA_CA_CERTS,
    proxy: text(config['https-proxy']) ?? text(config.proxy) ?? env.HTTPS_PROXY ?? env.https_proxy,
    noProxy: text(config.noproxy) ?? env.NO_PROXY ?? env.no_proxy,
  };
}
