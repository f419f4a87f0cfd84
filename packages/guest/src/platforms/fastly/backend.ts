import { checkOptions, isObject, requireRequest, toText } from '../../engine-api.ts';
import { BACKEND_NAME_CHARS, type BackendConfig, type FastlyConfig } from './builder-contract.ts';
import { type Settings, WITH_EFFECT, checkSettings, toOrigin } from './backend-settings.ts';
import { defineInterface } from './interfaces.ts';

const backends = new Map<string, Backend>();
/** Where each one's requests go. */
const destinations = new WeakMap<Backend, string>();
let defaults: Settings = {};

/** What a fetch does if it names no backend, or has a relative URL. */
export const routing: {
  /** Whether it may go where its URL says. If that was never chosen, a default backend comes first. */
  dynamic?: boolean;
  defaultBackend?: string;
  baseUrl?: URL;
} = {};

export function toBackendName(given: unknown): string {
  const name = toText(given ?? '');
  if (name !== '' && name.length <= BACKEND_NAME_CHARS) return name;
  throw new TypeError(`A backend's name must have 1 to ${BACKEND_NAME_CHARS} characters`);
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
    return backends.has(toBackendName(name));
  }

  static fromName(name: unknown): Backend {
    const backend = backends.get(toBackendName(name));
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
    const name = settings.name == null ? undefined : toBackendName(settings.name);
    const destination = configured?.url ?? toOrigin(settings);
    const url = new URL(destination);
    this.name = name ?? `${url.host.slice(0, BACKEND_NAME_CHARS - 10)} ${backends.size}`;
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

defineInterface('Backend', Backend, {
  length: 1,
  statics: { exists: 1, fromName: 1, health: 1 },
  members: { health: 0, toString: 0, toName: 0 },
  tagged: false,
});

export function findBackend(name?: string): Backend | undefined {
  return name === undefined ? undefined : backends.get(name);
}

/** How long a fetch waits for a response's head. */
export function firstByteTimeoutOf(backend?: Backend): number | undefined {
  return (backend ?? defaults).firstByteTimeout || undefined;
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
  Object.assign(routing, { dynamic: false, defaultBackend });
}

export function allowDynamicBackends(allowed: unknown): void {
  if (isObject(allowed)) setDefaultDynamicBackendConfig(allowed);
  routing.dynamic = Boolean(allowed);
}
