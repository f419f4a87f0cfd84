// How every store writes what it keeps. The runtime has the formats of programs.
import { ClocheError } from '@cloche/protocol';
import { type Artifact, type StoredArtifact, toStored } from '@cloche/runtime';
import { ASSET_CHUNK_BYTES } from './store.ts';

/** A project as the API takes it, in JSON, without `env`. */
export const SHARE_FORMAT = 'project/1';
/** A share's `name` and `openFile`, in JSON. Its id begins with that of its project. */
export const LABEL_FORMAT = 'label/1';

export function readShare(format: string, json: Uint8Array): Uint8Array {
  if (format === SHARE_FORMAT || format === LABEL_FORMAT) return json;
  throw new ClocheError(
    'INTERNAL',
    `This share is stored in the format ${JSON.stringify(format)}, which this version of Cloche cannot read. Upgrade the server.`,
  );
}

/** A static site has no artifact. */
export function columnsOf(artifact: Artifact | null): Partial<StoredArtifact> {
  return artifact ? toStored(artifact) : {};
}

/** The indexes of a file's chunks. */
export function positionsOf(size: number): number[] {
  return Array.from({ length: Math.ceil(size / ASSET_CHUNK_BYTES) }, (_, index) => index);
}

export function chunksOf(
  assets: Map<string, Uint8Array>,
): { path: string; index: number; bytes: Uint8Array }[] {
  return [...assets].flatMap(([path, whole]) =>
    positionsOf(whole.length).map((index) => ({
      path,
      index,
      bytes: whole.subarray(index * ASSET_CHUNK_BYTES, (index + 1) * ASSET_CHUNK_BYTES),
    })),
  );
}
