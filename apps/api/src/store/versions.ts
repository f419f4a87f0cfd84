// Which of a deployment's old versions a store keeps for the requests that still run them.
import type { Limits } from '@cloche/protocol';
import type { AssetInfo, DeploymentRecord } from './store.ts';

/** How long an update keeps the version that it replaces. By then, a node that uses it has said so. */
export const OLD_VERSION_MS = 10_000;
export const MAX_OLD_VERSIONS = 16;
/** What old versions may take beyond the current one, as a multiple of `PROJECT_BYTES`. */
export const OLD_VERSION_PROJECTS = 2;

export type StoredFile = [name: string, size: number];

export interface OldVersion {
  version: number;
  keptUntil: number;
  codeBytes: number;
  files: StoredFile[];
}

export function versionOf({ version = 1 }: Pick<DeploymentRecord, 'version'>): number {
  return version;
}

export function storedName({ path, storedAs = path }: AssetInfo): string {
  return storedAs;
}

/** Each once, though several paths may share it. */
export function filesOf(assets: AssetInfo[]): StoredFile[] {
  return [...new Map(assets.map((asset) => [storedName(asset), asset.size]))];
}

/**
 * Gives the versions to delete, and the files that only they have. Those that are wanted longest
 * stay, as far as the bounds allow. The newest may pass the bound on bytes, since requests that have
 * only just begun need it.
 */
export function planDrops(
  current: AssetInfo[],
  old: OldVersion[],
  now: number,
  limits: Limits,
): { versions: number[]; files: StoredFile[] } {
  const newest = Math.max(...old.map(({ version }) => version));
  const ranked = old.toSorted(
    (a, b) =>
      Number(b.version === newest) - Number(a.version === newest) ||
      b.keptUntil - a.keptUntil ||
      b.version - a.version,
  );
  const used = new Set(current.map(storedName));
  const room = { versions: MAX_OLD_VERSIONS, bytes: OLD_VERSION_PROJECTS * limits.PROJECT_BYTES };
  const dropped: OldVersion[] = [];
  for (const each of ranked) {
    const own = each.files.filter(([name]) => !used.has(name));
    const bytes = own.reduce((sum, [, size]) => sum + size, each.codeBytes);
    const fits = room.versions > 0 && (bytes <= room.bytes || each.version === newest);
    if (each.keptUntil <= now || !fits) {
      dropped.push(each);
      continue;
    }
    room.versions--;
    room.bytes -= bytes;
    for (const [name] of own) used.add(name);
  }
  const unused = dropped.flatMap(({ files }) => files).filter(([name]) => !used.has(name));
  return { versions: dropped.map(({ version }) => version), files: [...new Map(unused)] };
}
