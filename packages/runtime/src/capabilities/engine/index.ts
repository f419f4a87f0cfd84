import { readExtras } from '../../abi/engine-files.ts';
import type { WorkerCapability } from '../capability.ts';
import { asThrown } from '../errors.ts';
import { ENGINE_OPERATIONS, type EngineOperations } from './operations.ts';
import type { SourceMapIndex } from './source-map.ts';
import { mapStack } from './stack.ts';

let extras: Map<string, Uint8Array> | undefined;

/** What the JavaScript engine keeps outside its memory: source maps, extras, files and its CPU clock. */
export const engine: WorkerCapability<
  EngineOperations,
  { sourceMap?: SourceMapIndex; files?: Uint8Array }
> = {
  thread: 'worker',
  operations: ENGINE_OPERATIONS,
  toGuestError: asThrown,
  open: (scope) => ({
    cpu: () => ({ value: Math.floor(scope.cpuMs()) }),
    stack({ frames, limit }) {
      const { sourceMap } = scope.code;
      return { value: sourceMap ? mapStack(frames, sourceMap, limit) : '' };
    },
    files: ({ offset, length }) => ({
      value: null,
      data: scope.code.files?.subarray(offset, offset + length),
    }),
    extra({ name }) {
      const data = (extras ??= readExtras()).get(name);
      if (!data) throw new Error(`The engine has no part "${name}"`);
      return { value: null, data };
    },
  }),
};
