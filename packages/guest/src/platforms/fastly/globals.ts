import {
  FetchEvent,
  Request,
  Response,
  acceptFastlyOptions,
  currentRequestContext,
  warnOnce,
} from '../../engine-api.ts';
import { getGeolocationForIpAddress } from './addresses.ts';
import { routing } from './backend.ts';
import { experimental } from './experimental.ts';
import { changeable, fetch } from './fetch.ts';
import { installMd5 } from './md5.ts';
import { MODULES } from './modules.ts';
import { BOT_MEMBERS } from './network.ts';
import { FastlyRequest, REQUEST_MEMBERS, absolute, setManualFramingHeaders } from './request.ts';
import { Logger, env } from './service.ts';
import { STALE_MEMBERS } from './stale-if-error.ts';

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

const { sdkVersion, includeBytes, enableDebugLogging, setReusableSandboxOptions } = experimental;

/** The modules' functions again. A bundle that Fastly's compiler has made finds them only here. */
const FASTLY = {
  sdkVersion,
  includeBytes,
  enableDebugLogging,
  setReusableSandboxOptions,
  ...MODULES.compute,
  ...MODULES.fanout,
  ...MODULES.geolocation,
  ...MODULES.security,
  ...MODULES.websocket,
  imageOptimizer: MODULES['image-optimizer'],
  shielding: MODULES.shielding,
  env: { get: env },
  getLogger: (name: unknown): Logger => new Logger(name),
  /** In microseconds. */
  now: (): number => Date.now() * 1000,
  get baseURL(): URL | null {
    return routing.baseUrl ?? null;
  },
  set baseURL(base: unknown) {
    experimental.setBaseURL(base);
  },
  get defaultBackend(): string | undefined {
    return routing.defaultBackend;
  },
  set defaultBackend(name: unknown) {
    experimental.setDefaultBackend(name);
  },
  get allowDynamicBackends(): boolean {
    return routing.dynamic ?? routing.defaultBackend === undefined;
  },
  set allowDynamicBackends(allowed: unknown) {
    experimental.allowDynamicBackends(allowed);
  },
};

/** The modules' classes are also globals on Fastly. */
const GLOBALS = {
  fetch,
  Request: FastlyRequest,
  Backend: MODULES.backend.Backend,
  Logger,
  ...MODULES.acl,
  ...MODULES.body,
  ...MODULES.cache,
  ...MODULES['cache-override'],
  ...MODULES['config-store'],
  ...MODULES.device,
  ...MODULES.dictionary,
  ...MODULES['edge-rate-limiter'],
  ...MODULES['kv-store'],
  ...MODULES['secret-store'],
  ...MODULES.shielding,
  fastly: FASTLY,
  get HTMLRewritingStream(): unknown {
    return Reflect.get(MODULES['html-rewriter'], 'HTMLRewritingStream');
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
  installMd5();
  extend(globalThis, GLOBALS);
  extend(FetchEvent.prototype, EVENT_MEMBERS);
  extend(Request.prototype, REQUEST_MEMBERS);
  extend(Request.prototype, BOT_MEMBERS);
  extend(Response.prototype, { setManualFramingHeaders });
  extend(Response.prototype, STALE_MEMBERS);
  extend(Response, {
    redirect: (url: unknown, status?: number) => changeable(redirect(absolute(url), status)),
  });
}
