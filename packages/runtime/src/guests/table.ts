import { ClocheError } from '@cloche/protocol';
import { compute } from './compute/index.ts';
import type { GuestKind, StoredArtifact } from './guest-kind.ts';
import { javascript } from './javascript/index.ts';
import { terrarium } from './terrarium/index.ts';

/** Every kind of guest, by the `kind` of its artifacts and of its loaded code. */
const KINDS = { javascript, terrarium, compute };

type Listed = (typeof KINDS)[keyof typeof KINDS];

export type KindName = keyof typeof KINDS;
/** What a build gives. */
export type Artifact = Parameters<Listed['toStored']>[0];
export type LoadedCode = Awaited<ReturnType<Listed['load']>>;

export const KIND_NAMES = Object.keys(KINDS) as KindName[];

/** Give it only the artifacts and the code that carry its name. */
export function guestKind(name: KindName): GuestKind<Artifact, LoadedCode, unknown> {
  return KINDS[name] as GuestKind<Artifact, LoadedCode, unknown>;
}

export function toStored(artifact: Artifact): StoredArtifact {
  return guestKind(artifact.kind).toStored(artifact);
}

export function fromStored(stored: StoredArtifact): Artifact {
  const readers = new Map(KIND_NAMES.flatMap((name) => Object.entries(guestKind(name).formats)));
  const read = readers.get(stored.format);
  if (read) return read(stored);
  throw new ClocheError(
    'INTERNAL',
    `This deployment is stored in the format ${JSON.stringify(stored.format)}, which this version of Cloche cannot run. Upgrade the server, or deploy the program again.`,
  );
}
