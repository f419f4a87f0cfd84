import { type Packed, pack, unpack } from '../../abi/codec.ts';
import type { Args } from '../../abi/messages.ts';
import type { WorkerScope } from '../capability.ts';
import { lanes } from '../lanes.ts';
import { checkCall } from './bounds.ts';
import { estimateMs, isSlow } from './cost.ts';
import { checkIncomingKey, importKeys } from './keys.ts';
import { EXTRACTABLE_AT, callMethod, makeKeys } from './new-keys.ts';

/** The work is done on Node's thread pool, and counts as the request's CPU time. */
export async function callSubtle(
  { method, values }: Args<'subtle'>,
  data: Uint8Array,
  scope: WorkerScope,
  ended: AbortSignal,
): Promise<Packed> {
  const args = [unpack({ value: values, data })].flat().slice(0, 7);
  const work = checkCall(method, args, data.length);
  async function perform(): Promise<Packed> {
    ended.throwIfAborted();
    const startedAt = performance.now();
    let imported: unknown[] = [];
    try {
      imported = await Promise.all(args.map(importKeys));
      await checkIncomingKey(method, imported);
      const at = EXTRACTABLE_AT[method];
      return pack(
        await (at === undefined ? callMethod(method, imported) : makeKeys(method, imported, at)),
      );
    } finally {
      scope.billPoolWork(
        startedAt,
        estimateMs(
          work,
          imported.filter((arg) => arg instanceof CryptoKey),
        ),
      );
    }
  }
  const lane = isSlow(work) ? lanes.slow : lanes.quick;
  return lane.run(scope.account, perform);
}
