import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'ini';

export interface NpmSettings {
  /** May hold credentials, so it is never shown. Undefined if neither Cloche nor npm names one. */
  registry?: string;
  /** For the scope `@jsr`. It too may hold credentials. By default, the same registry. */
  jsrRegistry?: string;
  caFile?: string;
  proxy?: string;
  noProxy?: string;
}

const URL_SETTINGS = ['registry', 'proxy', 'https-proxy'];

function text(value: unknown): string | undefined {
  return (
    [value]
      .flat()
      .filter((item) => typeof item === 'string')
      .join() || undefined
  );
}

/** npm hides a URL that has a password, so URLs are read from where npm gets them, the strongest last. */
async function readUnredacted(config: Record<string, unknown>): Promise<Record<string, string>> {
  const { env } = process;
  const paths = [text(config.globalconfig), text(config.userconfig) ?? join(homedir(), '.npmrc')];
  const files = await Promise.all(
    paths.map((path) => readFile(path ?? '', 'utf8').catch(() => '')),
  );
  const fromFiles = files.flatMap((content) => Object.entries<unknown>(parse(content)));
  const fromEnv = Object.entries(env)
    .filter(([name, value]) => /^npm_config_/i.test(name) && value)
    .map(
      ([name, value]) =>
        [name.slice('npm_config_'.length).toLowerCase().replaceAll('_', '-'), value] as const,
    );
  const expand = (value: string): string =>
    value.replace(
      /\$\{(\w+)(\??)\}/g,
      (whole, name: string, optional) => env[name] ?? (optional ? '' : whole),
    );
  return Object.fromEntries(
    [...fromFiles, ...fromEnv]
      .filter(([name]) => URL_SETTINGS.includes(name))
      .map(([name, value]) => [name, expand(text(value) ?? '').replace(/^(false|null)$/, '')]),
  );
}

/**
 * Asks npm where packages come from and how to get there. Its tokens and the registries of its
 * scopes are left out on purpose: strangers must not be able to import the operator's private packages.
 */
export async function readNpmSettings(registry?: string): Promise<NpmSettings> {
  const options = { cwd: homedir(), timeout: 20_000, shell: process.platform === 'win32' };
  const listed = await promisify(execFile)('npm', ['config', 'list', '--json'], options).then(
    ({ stdout }) => JSON.parse(stdout) as Record<string, unknown>,
    (): Record<string, unknown> => ({}),
  );
  const config = { ...listed, ...(await readUnredacted(listed)) };
  const { env } = process;
  return {
    registry: registry ?? text(config.registry),
    caFile: text(config.cafile) ?? env.NODE_EXTRA_CA_CERTS,
    proxy: text(config['https-proxy']) ?? text(config.proxy) ?? env.HTTPS_PROXY ?? env.https_proxy,
    noProxy: text(config.noproxy) ?? env.NO_PROXY ?? env.no_proxy,
  };
}
