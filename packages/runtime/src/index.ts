export { discardBody, ignore, pipeThrough } from './bodies.ts';
export { collectGarbage } from './collect-garbage.ts';
export {
  declaredLength,
  forwardable,
  headerValue,
  pairHeaders,
  withLength,
  withoutHeaders,
} from './headers.ts';
export { standaloneSource } from './engine/standalone.ts';
export type { GuestRequest, Usage } from './host/execution.ts';
export { Kv, MAX_LIST_LIMIT, checkValueSize } from './host/kv.ts';
export { addressGroup, bareHost, canonicalAddress } from './net/address-guard.ts';
export type { Endpoint } from './net/egress-policy.ts';
export type * from './ports.ts';
export { MemoryBudget } from './memory-budget.ts';
export {
  RESET_PATHS,
  type ResetChoice,
  type ResetPath,
  chooseResetPath,
} from './reset/reset-path.ts';
export { RoundRobin } from './round-robin.ts';
export { type Invocation, Runtime, type RuntimeOptions } from './runtime.ts';
export { type Cleaner, clip, createCleaner, escapeControls, messageOf, roundMs } from './text.ts';
