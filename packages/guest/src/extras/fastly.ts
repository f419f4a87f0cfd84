// Fastly Compute's JavaScript API, over Cloche's own capabilities. Only projects that use it load it.
import { Acl, getGeolocationForIpAddress } from '../fastly/addresses.ts';
import {
  Backend,
  addBackends,
  enforceExplicitBackends,
  setDefaultDynamicBackendConfig,
} from '../fastly/backend.ts';
import { CacheOverride } from '../fastly/cache-override.ts';
import { ConfigStore, Dictionary } from '../fastly/config-store.ts';
import { configure } from '../fastly/config.ts';
import {
  CacheEntry,
  CacheState,
  CoreCache,
  PendingTransaction,
  TransactionCacheEntry,
} from '../fastly/core-cache.ts';
import { installGlobals } from '../fastly/globals.ts';
import { KVStore, KVStoreEntry } from '../fastly/kv-store.ts';
import { EdgeRateLimiter, PenaltyBox, RateCounter } from '../fastly/rate-limiter.ts';
import { SecretStore, SecretStoreEntry } from '../fastly/secret-store.ts';
import { Logger, configureConsole, env, purgeSurrogateKey, vCpuTime } from '../fastly/service.ts';
import type { FASTLY_MODULES, FastlyConfig } from '../fastly/shared.ts';
import { SimpleCache, SimpleCacheEntry } from '../fastly/simple-cache.ts';

const MODULES: Record<(typeof FASTLY_MODULES)[number], object> = {
  acl: { Acl },
  backend: { Backend, enforceExplicitBackends, setDefaultDynamicBackendConfig },
  cache: {
    CacheEntry,
    CacheState,
    CoreCache,
    PendingTransaction,
    SimpleCache,
    SimpleCacheEntry,
    TransactionCacheEntry,
  },
  'cache-override': { CacheOverride },
  compute: { purgeSurrogateKey, vCpuTime },
  'config-store': { ConfigStore },
  dictionary: { Dictionary },
  'edge-rate-limiter': { EdgeRateLimiter, PenaltyBox, RateCounter },
  env: { env },
  geolocation: { getGeolocationForIpAddress },
  'kv-store': { KVStore, KVStoreEntry },
  logger: { Logger, configureConsole },
  'secret-store': { SecretStore, SecretStoreEntry },
};

/** Gives the modules, by their names without the prefix. */
export function install(config: FastlyConfig): object {
  configure(config);
  addBackends(config.backends);
  installGlobals();
  return MODULES;
}
