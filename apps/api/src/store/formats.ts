// How every store writes what it keeps. Each format names a contract with the host that loads it.
import type { Artifact } from '@cloche/runtime';
import { ASSET_CHUNK_BYTES } from './store.ts';

const ARTIFACT_FORMATS = { javascript: 'script/1', terrarium: 'module/1' };
/** A project as the API takes it, in JSON, without `env`. */
export const SHARE_FORMAT = 'project/1';

export interface StoredArtifact {
  format: string;
  code: Uint8Array;
  sourceMap: string | null;
}

export function toStored(artifact: Artifact | null): Partial<StoredArtifact> {
  if (!artifact) return {};
  const format = ARTIFACT_FORMATS[artifact.kind];
  return artifact.kind === 'javascript'
    ? { format, code: Buffer.from(artifact.code), sourceMap: artifact.sourceMap }
    : { format, code: artifact.wasm };
}

export function fromStored({ format, code, sourceMap }: StoredArtifact): Artifact {
  if (format === ARTIFACT_FORMATS.terrarium) return { kind: 'terrarium', wasm: code };
  return { kind: 'javascript', code: new TextDecoder().decode(code), sourceMap: sourceMap ?? '' };
}

export function chunksOf(
  assets: Map<string, Uint8Array>,
): { path: string; index: number; bytes: Uint8Array }[] {
  return [...assets].flatMap(([path, whole]) =>
    Array.from({ length: Math.ceil(whole.length / ASSET_CHUNK_BYTES) }, (_, index) => ({
      path,
      index,
      bytes: whole.subarray(index * ASSET_CHUNK_BYTES, (index + 1) * ASSET_CHUNK_BYTES),
    })),
  );
}
