// What wrangler's configuration names is often made by a build, and so is in .gitignore.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { WRANGLER_FILES, sourceEncoding } from '@cloche/protocol/plain';

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'[^'\n]*')|(?:#|\/\/).*|\/\*[^]*?\*\//g;
const PATH_SETTING =
  /\b(main|directory|bucket|pages_build_output_dir)["']?\s*[:=]\s*["']([^"'\n]+)["']/g;

/** The files and folders that are uploaded even if they are ignored. The server parses the file in full. */
export function wranglerPaths(root: string): string[] {
  const file = WRANGLER_FILES.find((name) => existsSync(join(root, name)));
  if (!file) return [];
  const bytes = readFileSync(join(root, file));
  const text = new TextDecoder(sourceEncoding(bytes))
    .decode(bytes)
    .replace(STRING_OR_COMMENT, '$1');
  const named = Array.from(text.matchAll(PATH_SETTING)).flatMap(([, key, value = '']) => {
    const path = posix.normalize(value.replace(/\\+/g, '/')).replace(/\/$/, '');
    // A built entry imports the files around it.
    return key === 'main' ? [path, posix.dirname(path)] : [path];
  });
  return [file, ...named];
}
