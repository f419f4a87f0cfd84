// The `fastly:` modules, by their names without the prefix.
import { loadExtra } from '../../engine-api.ts';
import { Acl, getGeolocationForIpAddress } from './addresses.ts';
import { Backend, enforceExplicitBackends, setDefaultDynamicBackendConfig } from './backend.ts';
import { FastlyBody } from './body.ts';
import type { FASTLY_MODULES } from './builder-contract.ts';
import { CacheOverride } from './cache-override.ts';
import { ConfigStore, Dictionary } from './config-store.ts';
import {
  CacheEntry,
  CacheState,
  CoreCache,
  PendingTransaction,
  TransactionCacheEntry,
} from './core-cache.ts';
import { Device } from './device.ts';
import { experimental } from './experimental.ts';
import { imageOptimizer } from './image-optimizer.ts';
import { KVStore, KVStoreEntry } from './kv-store.ts';
import { Shield, createFanoutHandoff, createWebsocketHandoff, inspect } from './network.ts';
import { EdgeRateLimiter, PenaltyBox, RateCounter } from './rate-limiter.ts';
import { SecretStore, SecretStoreEntry } from './secret-store.ts';
import { Logger, configureConsole, env, purgeSurrogateKey, vCpuTime } from './service.ts';
import { SimpleCache, SimpleCacheEntry } from './simple-cache.ts';

export const MODULES = {
  acl: { Acl },
  backend: {
    Backend,
    enforceExplicitBackends,
    setDefaultDynamicBackendConfig,
    setDefaultBackend: experimental.setDefaultBackend,
  },
  body: { FastlyBody },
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
  device: { Device },
  dictionary: { Dictionary },
  'edge-rate-limiter': { EdgeRateLimiter, PenaltyBox, RateCounter },
  env: { env },
  experimental,
  fanout: { createFanoutHandoff },
  geolocation: { getGeolocationForIpAddress },
  get 'html-rewriter'() {
    return loadExtra<{ fastly: object }>('html-rewriter').fastly;
  },
  'image-optimizer': imageOptimizer,
  'kv-store': { KVStore, KVStoreEntry },
  logger: { Logger, configureConsole },
  'secret-store': { SecretStore, SecretStoreEntry },
  security: { inspect },
  shielding: { Shield },
  websocket: { createWebsocketHandoff },
} satisfies Record<(typeof FASTLY_MODULES)[number], object>;
