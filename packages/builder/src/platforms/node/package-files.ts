// Some packages read their own files, such as templates. Those go into the archive too.
import type { Package } from '../../packages/package.ts';
import type { Files } from '../../project/files.ts';
import { rootOf } from '../../typescript/resolver.ts';

/** For all packages together. One that does not fit is left out. */
const MAX_BYTES = 16 * 1024 * 1024;
const MAX_FILES = 2000;
const NEVER_READ = /(^|\/)(tests?|docs?|examples?|benchmarks?)\/|\.(map|md|d\.[cm]?ts)$/i;

export function readsOwnFiles(code: string): boolean {
  return (
    /__dirname|import\.meta\.(url|dirname)|require\.resolve|module\.filename/.test(code) &&
    /readFile|createReadStream|readdir|realpath|[sS]tatic\)?\(|sendFile|[aA]bsolute(FS)?Path/.test(
      code,
    )
  );
}

export async function readPackageFiles(packages: Iterable<Package>): Promise<Files> {
  const files: Files = new Map();
  let bytes = 0;
  for (const pkg of [...packages].sort((a, b) => a.unpackedBytes - b.unpackedBytes)) {
    const paths = pkg.paths.filter((path) => !NEVER_READ.test(path));
    bytes += pkg.unpackedBytes;
    if (bytes > MAX_BYTES || files.size + paths.length > MAX_FILES) break;
    for (const path of paths) files.set(rootOf({ pkg }) + path, await pkg.read(path));
  }
  return files;
}
