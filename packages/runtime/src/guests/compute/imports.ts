// Everything that a Compute module may import.
import { WASI, WASI_MODULE, findSignature } from '../module/imports.ts';
import { SIGNATURES } from './core/signatures.ts';

const MODULES = new Map<string, Record<string, string>>(Object.entries(SIGNATURES));
const FASTLY_MODULE = /^fastly(_|$)/;
/** The first SDKs imported everything from `env`, under these prefixes. */
const OLD_PREFIXES: [prefix: string, module: string, kept: string][] = [
  ['xqd_body_', 'fastly_http_body', ''],
  ['xqd_log_', 'fastly_log', ''],
  ['xqd_req_', 'fastly_http_req', ''],
  ['xqd_pending_', 'fastly_http_req', 'pending_'],
  ['xqd_resp_', 'fastly_http_resp', ''],
  ['xqd_', 'fastly_abi', ''],
];

/** The module and the name of the hostcall that an import means, if it is one of Fastly's. */
export function hostcallOf(module: string, name: string): [string, string] | undefined {
  if (FASTLY_MODULE.test(module)) return [module, name];
  const old = module === 'env' && OLD_PREFIXES.find(([prefix]) => name.startsWith(prefix));
  if (!old) return undefined;
  return [old[1], old[2] + name.slice(old[0].length).replace('close_downstream', 'close')];
}

/** A hostcall that is newer than the table links too, as long as it can return a status. */
export function signatureOf(module: string, name: string, given: string): string | undefined {
  if (module === WASI_MODULE) return findSignature(WASI, name);
  const hostcall = hostcallOf(module, name);
  if (!hostcall) return undefined;
  const parameters = findSignature(MODULES.get(hostcall[0]) ?? {}, hostcall[1]);
  if (parameters !== undefined) return `${parameters}:i`;
  return /^[iIfF]*:i$/.test(given) ? given : undefined;
}
