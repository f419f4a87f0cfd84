import type { FastlyConfig } from '../../abi/fastly.ts';
import type { ResetPath } from '../../sandbox/reset/reset-path.ts';
import type { GuestKind, StoredArtifact } from '../guest-kind.ts';
import { type ModuleCode, ModuleRunner, loadModule } from '../module/runner.ts';
import { ComputeGuest } from './guest.ts';

/** The length of the configuration's JSON in four bytes, that JSON, and the module. */
const FORMAT = 'compute/1';
const LENGTH_BYTES = 4;

export interface ComputeArtifact {
  kind: 'compute';
  /** As `prepareComputeModule` leaves it. */
  wasm: Uint8Array;
  config: FastlyConfig;
}

interface ComputeCode extends ModuleCode {
  kind: 'compute';
  config: FastlyConfig;
}

function toStored({ wasm, config }: ComputeArtifact): StoredArtifact {
  const [length, json] = [Buffer.alloc(LENGTH_BYTES), Buffer.from(JSON.stringify(config))];
  length.writeUInt32LE(json.length);
  return { format: FORMAT, code: Buffer.concat([length, json, wasm]), sourceMap: null };
}

function fromStored({ code }: StoredArtifact): ComputeArtifact {
  const bytes = Buffer.from(code.buffer, code.byteOffset, code.length);
  const end = LENGTH_BYTES + bytes.readUInt32LE();
  const config = JSON.parse(bytes.toString('utf8', LENGTH_BYTES, end)) as FastlyConfig;
  return { kind: 'compute', wasm: code.subarray(end), config };
}

/** A core module that uses Fastly Compute's hostcalls, from any SDK. */
export const compute: GuestKind<ComputeArtifact, ComputeCode, ResetPath> = {
  formats: { [FORMAT]: fromStored },
  toStored,
  share: async (reset) => reset,
  async load({ wasm, config }) {
    const code = await loadModule(wasm);
    const keptBytes = code.keptBytes + JSON.stringify(config).length;
    return { ...code, kind: 'compute', config, keptBytes };
  },
  createRunner: async (reset, pool) =>
    new ModuleRunner(reset, pool, {
      // Rust's allocator grows the memory in every request.
      reusesGrown: true,
      createGuest: (open, { config }, env, host) => new ComputeGuest(open, config, env, host),
    }),
};
