// Fastly's static publisher puts a site's files in a folder that its own .gitignore names.
import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { STATIC_PUBLISH_CONFIG, sourceEncoding } from '@cloche/protocol/plain';

const FOLDER_SETTING = /^\s*static(?:PublisherWorking|ContentRoot)Dir:\s*['"]([^'"\n]+)/gm;

/** The folders that are uploaded even if they are ignored. */
export function publishedPaths(root: string): string[] {
  const path = join(root, STATIC_PUBLISH_CONFIG);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  const bytes = readFileSync(path);
  const settings = new TextDecoder(sourceEncoding(bytes)).decode(bytes).matchAll(FOLDER_SETTING);
  return Array.from(settings, ([, folder = '']) =>
    posix.normalize(folder.replace(/\\+/g, '/')).replace(/\/$/, ''),
  );
}
