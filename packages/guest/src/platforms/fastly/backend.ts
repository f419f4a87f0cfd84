import { checkOptions, requireRequest } from '../../engine-api.ts';
import type { BackendConfig, FastlyConfig } from './builder-contract.ts';

const TIMEOUTS = ['connectTimeout', 'firstByteTimeout', 'betweenBytesTimeout'] as const;
const TEXTS = [
  'hostOverride',
  'sniHostname',
  'certificateHostname',
  'caCertificate',
  'ciphers',
] as const;
const TLS_VERSIONS = [1, 1.1, 1.2, 1.3];
const MAX_NAME_CHARS = 254;
/** The other settings can only be read back. */
const WITH_EFFECT = ['name', 'target', 'useSSL', 'hostOverride', 'firstByteTimeout'];

type Settings = Partial<
  Record<(typeof TIMEOUTS)[number] | 'tlsMinVersion' | 'tlsMaxVersion' | 'httpKeepalive', number> &
    Record<(typeof TEXTS)[number] | 'name' | 'target', string> & { useSSL: boolean }
>;

const backends = new Map<string, Backend>();
/** Where each one's requests go. */
const destinations = new WeakMap<Backend, string>();
let defaults: Settings = {};

/** What a fetch that names no backend does. */
export const routing: { explicitOnly: boolean; defaultBackend?: string } = { explicitOnly: false };

function checkSettings(settings: Settings): Settings {
  if (typeof settings !== 'object' || settings === null)
    throw new TypeError("A backend's configuration must be an object");
  for (const name of TIMEOUTS) {
    const ms = Number(settings[name] ?? 0);
    if (!(ms >= 0 && ms < 2 ** 32))
      throw new RangeError(`${name} must be from 0 to below 2^32, not ${ms}`);
  }
  for (const name of TEXTS)
    if (settings[name] === '') throw new TypeError(`${name} cannot be empty`);
  const { tlsMinVersion: least = 1, tlsMaxVersion: most = 1.3 } = settings;
  if (!TLS_VERSIONS.includes(least) || !TLS_VERSIONS.includes(most) || least > most)
    throw new RangeError(
      `tlsMinVersion and tlsMaxVersion must be in order, and among ${TLS_VERSIONS.join(', ')}`,
    );
  return settings;
}

function toOrigin({ target, useSSL }: Settings): string {
  const text = String(target ?? '');
  const host = /^[\da-f]*:[\da-f.]*:[\da-f:.]+$/i.test(text) ? `[${text}]` : text;
  const url = /^[^\s/?#@\\]+$/.test(host)
    ? URL.parse(`${useSSL ? 'https' : 'http'}://${host}`)
    : null;
  if (url) return url.origin;
  throw new TypeError(
    `target must be a host name or an address, with or without a port, not ${JSON.stringify(text)}`,
  );
}

export class Backend {
  readonly name: string;
  readonly isDynamic: boolean;
  readonly target: string;
  readonly port: number;
  readonly isSSL: boolean;
  readonly hostOverride: string;
  readonly connectTimeout: number | null;
  readonly firstByteTimeout: number | null;
  readonly betweenBytesTimeout: number | null;
  readonly httpKeepaliveTime: number;
  readonly tcpKeepalive = null;
  readonly tlsMinVersion: number | null;
  readonly tlsMaxVersion: number | null;

  static exists(name: unknown): boolean {
    return backends.has(String(name));
  }

  static fromName(name: unknown): Backend {
    const backend = backends.get(String(name));
    if (backend) return backend;
    throw new TypeError(
      `Requested backend named '${String(name)}' does not exist. Add it under [local_server.backends] in fastly.toml.`,
    );
  }

  static health(backend: unknown): 'unknown' {
    return Backend.fromName(backend).health();
  }

  /** Only the layer itself passes `configured`, for a backend of fastly.toml. */
  constructor(given: Settings, configured?: BackendConfig) {
    if (!configured) requireRequest('new Backend()');
    const settings = checkSettings({ ...defaults, ...checkSettings(given) });
    checkOptions('Backend', given, WITH_EFFECT);
    const destination = configured?.url ?? toOrigin(settings);
    const url = new URL(destination);
    this.name = String(settings.name ?? `${url.host} ${backends.size}`);
    if (this.name === '' || this.name.length > MAX_NAME_CHARS)
      throw new TypeError(`A backend's name must have 1 to ${MAX_NAME_CHARS} characters`);
    // Asking for the same one twice is harmless, and code that runs for each fetch does it.
    const earlier = backends.get(this.name);
    if (earlier && !(earlier.isDynamic && destinations.get(earlier) === destination))
      throw new TypeError(`A backend named '${this.name}' already exists`);

    this.isDynamic = !configured;
    this.target = url.hostname;
    this.isSSL = url.protocol === 'https:';
    this.port = Number(url.port) || (this.isSSL ? 443 : 80);
    this.hostOverride = configured?.hostOverride ?? settings.hostOverride ?? '';
    this.connectTimeout = settings.connectTimeout ?? null;
    this.firstByteTimeout = settings.firstByteTimeout ?? null;
    this.betweenBytesTimeout = settings.betweenBytesTimeout ?? null;
    this.httpKeepaliveTime = settings.httpKeepalive ?? 0;
    this.tlsMinVersion = settings.tlsMinVersion ?? null;
    this.tlsMaxVersion = settings.tlsMaxVersion ?? null;
    backends.set(this.name, this);
    destinations.set(this, destination);
  }

  /** Cloche runs no health checks. */
  health(): 'unknown' {
    return 'unknown';
  }

  toName(): string {
    return this.name;
  }

  toString(): string {
    return this.name;
  }
}

export function addBackends(configured: FastlyConfig['backends']): Backend[] {
  return configured.map(([name, backend]) => new Backend({ name }, backend));
}

/** The backend decides where a request goes, and of the request's URL only the path and query count. */
export function urlAt(backend: Backend, { pathname, search }: URL): URL {
  return new URL(`${destinations.get(backend)}${pathname}${search}`);
}

export function setDefaultDynamicBackendConfig(settings: Settings): void {
  defaults = { ...checkSettings(settings) };
  checkOptions('setDefaultDynamicBackendConfig', settings, WITH_EFFECT);
}

export function enforceExplicitBackends(defaultBackend?: string): void {
  Object.assign(routing, { explicitOnly: true, defaultBackend });
}
