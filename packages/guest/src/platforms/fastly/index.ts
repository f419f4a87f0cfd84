// Fastly Compute's JavaScript API, over Cloche's own capabilities. Only projects that use it load it.
import { loadExtra } from '../../engine-api.ts';
import { Acl, getGeolocationForIpAddress } from './addresses.ts';
import {
  Backend,
  addBackends,
  enforceExplicitBackends,
  setDefaultDynamicBackendConfig,
} from './backend.ts';
import type { FASTLY_MODULES, FastlyConfig } from './builder-contract.ts';
import { CacheOverride } from './cache-override.ts';
import { ConfigStore, Dictionary } from './config-store.ts';
import { configure } from './config.ts';
import {
  CacheEntry,
  CacheState,
  CoreCache,
  PendingTransaction,
  TransactionCacheEntry,
} from './core-cache.ts';
import { installFastlyGlobals } from './globals.ts';
import { KVStore, KVStoreEntry } from './kv-store.ts';
import { EdgeRateLimiter, PenaltyBox, RateCounter } from './rate-limiter.ts';
import { SecretStore, SecretStoreEntry } from './secret-store.ts';
import { Logger, configureConsole, env, purgeSurrogateKey, vCpuTime } from './service.ts';
import { SimpleCache, SimpleCacheEntry } from './simple-cache.ts';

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
  get 'html-rewriter'() {
    return loadExtra<{ fastly: object }>('html-rewriter').fastly;
  },
  'kv-store': { KVStore, KVStoreEntry },
  logger: { Logger, configureConsole },
  'secret-store': { SecretStore, SecretStoreEntry },
};

/** Gives the modules, by their names without the prefix. */
export function install(config: FastlyConfig): object {
  configure(config);
  addBackends(config.backends);
  installFastlyGlobals();
  return MODULES;
}
