import { readFileSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The sources that programs are built against, by their path in the language's folder. */
export function readSdk(
  language: 'c' | 'rust' | 'assemblyscript' | 'wasm',
): Record<string, string> {
  const folder = fileURLToPath(new URL(`../sdk/${language}`, import.meta.url));
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths
      .sort()
      .map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path, 'utf8')]),
  );
}
