export { standaloneSource } from './guests/javascript/standalone.ts';
export type { GuestRequest, Usage } from './host/execution.ts';
export { Kv, MAX_LIST_LIMIT, checkValueSize } from './host/kv.ts';
export type { Endpoint } from './net/egress-policy.ts';
export type * from './ports.ts';
export {
  RESET_PATHS,
  type ResetChoice,
  type ResetPath,
  chooseResetPath,
} from './sandbox/reset/reset-path.ts';
export { type Invocation, Runtime, type RuntimeOptions } from './runtime.ts';
