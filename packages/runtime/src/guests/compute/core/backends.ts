import type { BackendConfig } from '../../../abi/fastly.ts';
import { type Context, perProgram, perRequest } from './context.ts';
import { fail } from './status.ts';

/** For a backend's objects, beside its text. */
const BACKEND_BYTES = 1024;

export interface Backend extends BackendConfig {
  name: string;
  isDynamic: boolean;
  /** By the names of the witx files. Only `first_byte_timeout_ms` has an effect. */
  settings: Partial<Record<string, number>>;
}

const configured = perProgram(
  ({ backends }) =>
    new Map<string, Backend>(
      backends.map(([name, given]) => [name, { ...given, name, isDynamic: false, settings: {} }]),
    ),
);
const dynamic = perRequest(() => new Map<string, Backend>());

export function findBackend(context: Context, name: string): Backend | undefined {
  return configured(context).get(name) ?? dynamic(context).get(name);
}

/** It lasts for the request. A name that is taken gives `error`, which the SDKs report as that. */
export function addBackend(context: Context, backend: Omit<Backend, 'isDynamic'>): void {
  const { name, url, hostOverride = '' } = backend;
  if (findBackend(context, name)) fail('error');
  context.memory.hold(BACKEND_BYTES + 2 * (name.length + url.length + hostOverride.length));
  dynamic(context).set(name, { ...backend, isDynamic: true });
}
