// What an embedder needs to run programs. What it needs to store their data is in each capability's
// `store.ts`, which it imports as `@cloche/runtime/stores/<name>`.
export type { Declared, Draw, ScheduledRun } from './abi/messages.ts';
export { findOriginal, indexSourceMap } from './capabilities/engine/source-map.ts';
export { Kv, MAX_LIST_LIMIT, checkValueSize, readU64 } from './capabilities/kv/kv.ts';
export type { StoredArtifact } from './guests/guest-kind.ts';
export type { JavaScriptArtifact } from './guests/javascript/program.ts';
export { standaloneSource } from './guests/javascript/standalone.ts';
export { type Artifact, fromStored, toStored } from './guests/table.ts';
export type { GuestRequest, Usage } from './host/guest-request.ts';
export type { LoadedDraft } from './host/program-loader.ts';
export type { Program } from './host/program.ts';
export type { Endpoint } from './net/egress-policy.ts';
export type { Bucket, RateLimiter } from './net/rate-limiter.ts';
export type { TracedFetch, Tracer } from './net/tracer.ts';
export { Runtime, type RuntimeOptions } from './runtime.ts';
export {
  RESET_PATHS,
  type ResetChoice,
  type ResetPath,
  chooseResetPath,
} from './sandbox/reset/reset-path.ts';
export { dialLocal } from './net/websocket-handshake.ts';
