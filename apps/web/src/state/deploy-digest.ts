// Tells whether the open project is what was deployed, without keeping old secrets to compare with.
import type { Content } from '@cloche/protocol/plain';
import type { Digest, ProjectRecord } from '../storage/records.ts';

/** Two rounds of FNV-1a. `crypto.subtle` is asynchronous, and missing on a plain HTTP origin. */
function hash(text: string): string {
  let [low, high] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul((high ^ unit) + (high >>> 15), 0x5bd1e995);
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

/** So that a key press costs only the file that it changed. */
let known = new Map<string, { content: Content; hash: string }>();
const digests = new WeakMap<ProjectRecord, Digest>();

function hashEntries(entries: [string, string][]): string {
  return hash(JSON.stringify(entries.sort(([a], [b]) => (a < b ? -1 : 1))));
}

function hashFiles(files: ProjectRecord['files']): string {
  known = new Map(
    Object.entries(files).map(([path, content]) => {
      const before = known.get(path);
      if (before?.content === content) return [path, before];
      const text = typeof content === 'string' ? hash(content) : `b${hash(content.base64)}`;
      return [path, { content, hash: text }];
    }),
  );
  return hashEntries(Array.from(known, ([path, file]) => [path, file.hash]));
}

export function digestOf(project: ProjectRecord): Digest {
  const digest = digests.get(project) ?? {
    code: hashFiles(project.files),
    env: hashEntries(Object.entries(project.env)),
  };
  digests.set(project, digest);
  return digest;
}

/** The first part of the project that is not as in `digest`. */
export function differenceFrom(digest: Digest, project: ProjectRecord): keyof Digest | undefined {
  const now = digestOf(project);
  return (['code', 'env'] as const).find((part) => now[part] !== digest[part]);
}
