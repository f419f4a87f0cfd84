import {
  FetchEvent,
  Request,
  Response,
  acceptFastlyOptions,
  currentRequestContext,
  warnOnce,
} from '../../engine-api.ts';
import { getGeolocationForIpAddress } from './addresses.ts';
import { Backend, routing } from './backend.ts';
import { CacheOverride } from './cache-override.ts';
import { ConfigStore, Dictionary } from './config-store.ts';
import { changeable, fetch } from './fetch.ts';
import { KVStore } from './kv-store.ts';
import { FastlyRequest, REQUEST_MEMBERS, absolute, setManualFramingHeaders } from './request.ts';
import { SecretStore } from './secret-store.ts';
import { Logger, env } from './service.ts';

/** The release of `@fastly/js-compute` whose types this layer follows. */
const SDK_VERSION = '3.46.0';

/** TLS ends before a request reaches Cloche, so nothing is known of it. */
const NO_TLS = Object.fromEntries(
  'tlsJA3MD5 tlsJA4 h2Fingerprint ohFingerprint tlsCipherOpensslName tlsProtocol tlsClientCertificate tlsClientHello tlsClientSNI'
    .split(' ')
    .map((name) => [name, null]),
);

const EVENT_MEMBERS = {
  get client(): object {
    const { id: requestId, clientAddress: address } = currentRequestContext() ?? {};
    return {
      ...NO_TLS,
      requestId,
      address,
      get geo(): object | null {
        return address ? getGeolocationForIpAddress(address) : null;
      },
    };
  },
  server: { address: '127.0.0.1' },
  sendEarlyHints(): void {
    warnOnce('sendEarlyHints has no effect in Cloche. Put the Link headers on the response.');
  },
};

/** The classes are also globals on Fastly, where that is deprecated. */
const GLOBALS = {
  fetch,
  Request: FastlyRequest,
  Backend,
  CacheOverride,
  ConfigStore,
  Dictionary,
  KVStore,
  SecretStore,
  fastly: {
    sdkVersion: SDK_VERSION,
    enableDebugLogging(enabled: unknown): void {
      if (enabled) warnOnce('enableDebugLogging has no effect in Cloche.');
    },
    env: { get: env },
    getGeolocationForIpAddress,
    getLogger: (name: unknown): Logger => new Logger(name),
    get defaultBackend(): string | undefined {
      return routing.defaultBackend;
    },
    set defaultBackend(name: string | undefined) {
      routing.defaultBackend = name;
    },
  },
  get location(): URL | undefined {
    const url = currentRequestContext()?.request.url;
    return url === undefined ? undefined : new URL(url);
  },
  set onfetch(listener: EventListener) {
    addEventListener('fetch', listener);
  },
};

function extend(target: object, members: object): void {
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(members)))
    Object.defineProperty(target, name, { ...member, enumerable: false });
}

export function installFastlyGlobals(): void {
  const redirect = Response.redirect.bind(Response);
  acceptFastlyOptions();
  extend(globalThis, GLOBALS);
  extend(FetchEvent.prototype, EVENT_MEMBERS);
  extend(Request.prototype, REQUEST_MEMBERS);
  extend(Response.prototype, { setManualFramingHeaders });
  extend(Response, {
    redirect: (url: unknown, status?: number) => changeable(redirect(absolute(url), status)),
  });
}
