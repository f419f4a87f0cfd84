// What an update takes over from the version that it replaces.
import { secretsOf } from '@cloche/protocol';
import type { DeploymentContent, DeploymentRecord } from '../store/store.ts';
import { storedName, versionOf } from '../store/versions.ts';

/** Each one costs every line of the log a search. */
const FORMER_SECRETS = { count: 64, chars: 64 * 1024 };

/** The secrets that a deployment has had and `env` no longer has. The oldest make room. */
export function formerSecretsOf(
  { env: previous, formerSecrets = [] }: DeploymentRecord,
  env: Record<string, string>,
): string[] | undefined {
  const all = new Set([...Object.values(secretsOf(previous)), ...formerSecrets]);
  let room = FORMER_SECRETS.chars;
  const kept = [...all.difference(new Set(Object.values(env)))]
    .filter((secret) => secret.length <= room && (room -= secret.length) >= 0)
    .slice(0, FORMER_SECRETS.count);
  return kept.length > 0 ? kept : undefined;
}

/**
 * Gives the record, and the content that is not stored yet. A file that has not changed keeps its
 * chunks. Any other is stored under its hash, behind a slash that no path starts with, so the old
 * version's requests go on reading theirs.
 */
export function nextVersion(
  previous: DeploymentRecord,
  draft: { record: DeploymentRecord; content: DeploymentContent },
  expiresAt: number,
): [DeploymentRecord, DeploymentContent] {
  const stored = new Map(previous.assets.map((asset) => [asset.hash, storedName(asset)]));
  const added = new Map<string, Uint8Array>();
  const assets = draft.record.assets.map((asset) => {
    const storedAs = stored.get(asset.hash) ?? `/${asset.hash}`;
    if (!stored.has(asset.hash)) added.set(storedAs, draft.content.assets.get(asset.path)!);
    return storedAs === asset.path ? asset : { ...asset, storedAs };
  });
  const record = {
    ...draft.record,
    assets,
    createdAt: previous.createdAt,
    expiresAt,
    version: versionOf(previous) + 1,
    formerSecrets: formerSecretsOf(previous, draft.record.env),
  };
  return [record, { artifact: draft.content.artifact, assets: added }];
}
