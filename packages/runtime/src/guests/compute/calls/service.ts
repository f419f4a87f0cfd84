// `fastly_abi`, `fastly_log` and `fastly_compute_runtime`.
import { TEXT_CHARS } from '../../../abi/bounds.ts';
import { NO_BYTES } from '../../../abi/bytes.ts';
import { perRequest } from '../core/context.ts';
import type { Hostcall, Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';

const MiB = 1024 * 1024;
const ABI_VERSION = 1n;
const RESERVED_ENDPOINT = /^(stdout$|stderr$|fst_managed_)/i;

class Endpoint {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

/** Their handles, by name. */
const endpoints = perRequest(() => new Map<string, number>());

export const abi: Hostcalls<'fastly_abi'> = {
  init(_context, version: bigint) {
    if (version !== ABI_VERSION) fail('error');
  },
};

export const log: Hostcalls<'fastly_log'> = {
  endpoint_get(context, at: number, length: number, cell: number) {
    const { memory, handles } = context;
    const name = memory.text(at, length);
    if (RESERVED_ENDPOINT.test(name)) fail('inval');
    const handle = endpoints(context).getOrInsertComputed(name, () => {
      memory.hold(2 * name.length);
      return handles.add(new Endpoint(name));
    });
    memory.setU32(cell, handle);
  },
  write({ memory, handles, channel }, handle: number, at: number, length: number, cell: number) {
    const { name } = handles.get(handle, Endpoint);
    const message = memory.view(at, length).toString('utf8', 0, TEXT_CHARS);
    memory.setU32(cell, length);
    channel.log('log', `${name} :: ${message.replace(/\n$/, '')}`.slice(0, TEXT_CHARS));
  },
};

const no: Hostcall = ({ memory }, cell: number) => memory.setU32(cell, false);

export const computeRuntime: Hostcalls<'fastly_compute_runtime'> = {
  get_vcpu_ms({ memory, host }, cell: number) {
    const [answer] = host.ask(JSON.stringify({ op: 'cpu', args: {} }), NO_BYTES);
    memory.setU64(cell, (JSON.parse(answer) as { value: number }).value);
  },
  get_heap_mib: ({ memory }, cell: number) => memory.setU32(cell, Math.ceil(memory.size / MiB)),
  has_domain_inspector: no,
  has_image_optimizer: no,
  has_origin_inspector: no,
};
