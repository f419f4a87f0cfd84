import type { Hostcalls, ModuleName } from '../core/hostcalls.ts';
import { asyncIo } from './async-io.ts';
import { backend } from './backend.ts';
import { acl, configStore, secretStore } from './config-stores.ts';
import { coreCache, purging } from './core-cache.ts';
import { shielding } from './dynamic-backend.ts';
import { httpBody } from './http-body.ts';
import { httpCache } from './http-cache.ts';
import { httpDownstream } from './http-downstream.ts';
import { httpReq } from './http-req.ts';
import { httpResp } from './http-resp.ts';
import { kvStore, objectStore } from './kv-store.ts';
import { erl } from './rate-limits.ts';
import { abi, computeRuntime, log } from './service.ts';
import { deviceDetection, geo, uap } from './visitors.ts';

/** Every hostcall that does something, by its module. */
export const HOSTCALLS: { [Module in ModuleName]?: Hostcalls<Module> } = {
  fastly_abi: abi,
  fastly_acl: acl,
  fastly_async_io: asyncIo,
  fastly_backend: backend,
  fastly_cache: coreCache,
  fastly_compute_runtime: computeRuntime,
  fastly_config_store: configStore,
  fastly_device_detection: deviceDetection,
  fastly_dictionary: configStore,
  fastly_erl: erl,
  fastly_geo: geo,
  fastly_http_body: httpBody,
  fastly_http_cache: httpCache,
  fastly_http_downstream: httpDownstream,
  fastly_http_req: httpReq,
  fastly_http_resp: httpResp,
  fastly_kv_store: kvStore,
  fastly_log: log,
  fastly_object_store: objectStore,
  fastly_purge: purging,
  fastly_secret_store: secretStore,
  fastly_shielding: shielding,
  fastly_uap: uap,
};
