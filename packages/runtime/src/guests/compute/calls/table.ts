import type { Hostcalls, ModuleName } from '../core/hostcalls.ts';
import { asyncIo } from './async-io.ts';
import { backend } from './backend.ts';
import { shielding } from './dynamic-backend.ts';
import { httpBody } from './http-body.ts';
import { httpDownstream } from './http-downstream.ts';
import { httpReq } from './http-req.ts';
import { httpResp } from './http-resp.ts';
import { abi, computeRuntime, log } from './service.ts';
import { deviceDetection, geo, uap } from './visitors.ts';

/** Every hostcall that does something, by its module. */
export const HOSTCALLS: { [Module in ModuleName]?: Hostcalls<Module> } = {
  fastly_abi: abi,
  fastly_async_io: asyncIo,
  fastly_backend: backend,
  fastly_compute_runtime: computeRuntime,
  fastly_device_detection: deviceDetection,
  fastly_geo: geo,
  fastly_http_body: httpBody,
  fastly_http_downstream: httpDownstream,
  fastly_http_req: httpReq,
  fastly_http_resp: httpResp,
  fastly_log: log,
  fastly_shielding: shielding,
  fastly_uap: uap,
};
