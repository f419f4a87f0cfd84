// A Compute package is the .tar.gz of `fastly compute pack`. The editor and the builder both unpack it.
import { ClocheError } from './errors.ts';
import { type Limits, overLimit } from './limits.ts';
import { normalizePath } from './paths.ts';
import { UNWANTED_PATH } from './sources.ts';

/** Where Fastly's tools put a project's module. */
export const COMPUTE_MODULE = 'bin/main.wasm';
export const PACKAGE_FILE = /\.(tar\.gz|tgz)$/i;

const BLOCK_BYTES = 512;
/** Room for a file's header, a long name and padding, and for a folder of its own. */
const OVERHEAD_BYTES_PER_FILE = 8 * BLOCK_BYTES;
/** macOS's tar keeps each file's attributes in one of these. */
const APPLE_DOUBLE = /(^|\/)\._[^/]*$/;

type Entry = [path: string, bytes: Uint8Array];

function invalid(reason: string): ClocheError {
  return new ClocheError(
    'INVALID_REQUEST',
    `This is not a Compute package: ${reason}. "fastly compute build" makes one in pkg/.`,
  );
}

async function gunzip(archive: Uint8Array, limits: Limits): Promise<Uint8Array> {
  // Some browsers unpack a download and leave its name.
  if (archive[0] !== 0x1f || archive[1] !== 0x8b) return archive;
  const most = limits.PROJECT_BYTES + limits.PROJECT_FILES * OVERHEAD_BYTES_PER_FILE;
  let size = 0;
  const bound = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((size += chunk.length) > most) output.error();
      else output.enqueue(chunk);
    },
  });
  const unpacked = new Blob([archive.slice()])
    .stream()
    .pipeThrough(new DecompressionStream('gzip'));
  try {
    return new Uint8Array(await new Response(unpacked.pipeThrough(bound)).arrayBuffer());
  } catch {
    if (size <= most) throw invalid('it is damaged or cut short');
    const seen = `Unpacked, the package is at least ${size} bytes`;
    throw new ClocheError('TOO_LARGE', overLimit(seen, limits, 'PROJECT_BYTES'));
  }
}

function field(bytes: Uint8Array, start = 0, length = bytes.length): string {
  return new TextDecoder().decode(bytes.subarray(start, start + length)).split('\0', 1)[0] ?? '';
}

/** The regular files, with the long names of ustar, GNU and pax. */
function* filesOfTar(tar: Uint8Array): Generator<Entry> {
  let longName: string | undefined;
  for (let at = 0; tar[at];) {
    const header = tar.subarray(at, (at += BLOCK_BYTES));
    const [digits, type] = [field(header, 124, 12).trim(), field(header, 156, 1)];
    if (!/^[0-7]+$/.test(digits)) throw invalid('it is not a tar archive');
    const size = parseInt(digits, 8);
    if (at + size > tar.length) throw invalid('it is cut short');
    const content = tar.subarray(at, at + size);
    at += Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;

    if (type === 'L') longName = field(content);
    else if (type === 'x') longName = /^\d+ path=(.*)$/m.exec(field(content))?.[1] ?? longName;
    else {
      const folder = field(header, 257, 6) === 'ustar' ? field(header, 345, 155) : '';
      const path = longName ?? (folder && `${folder}/`) + field(header, 0, 100);
      if ((type === '0' || type === '') && !path.endsWith('/')) yield [path, content];
      longName = undefined;
    }
  }
}

/** The folder that has the module, with its slash, or '' for the top. */
function packageRoot(paths: string[]): string | undefined {
  const [shortest] = paths
    .filter((path) => `/${path}`.endsWith(`/${COMPUTE_MODULE}`))
    .map((path) => path.slice(0, -COMPUTE_MODULE.length))
    .sort((a, b) => a.length - b.length);
  return shortest;
}

/** Its files, without the top folder and without files of secrets. */
export async function unpackPackage(archive: Uint8Array, limits: Limits): Promise<Entry[]> {
  const entries: Entry[] = [];
  let bytes = 0;
  for (const [path, content] of filesOfTar(await gunzip(archive, limits))) {
    if (APPLE_DOUBLE.test(path) || UNWANTED_PATH.test(path)) continue;
    entries.push([normalizePath(path), content]);
    bytes += content.length;
    for (const [amount, unit, limit] of [
      [entries.length, 'files', 'PROJECT_FILES'],
      [bytes, 'bytes', 'PROJECT_BYTES'],
    ] as const) {
      const seen = `Unpacked, the package has at least ${amount} ${unit}`;
      if (amount > limits[limit])
        throw new ClocheError('TOO_LARGE', overLimit(seen, limits, limit));
    }
  }
  const root = packageRoot(entries.map(([path]) => path));
  if (root === undefined) throw invalid(`it has no ${COMPUTE_MODULE}`);
  return entries
    .filter(([path]) => path.startsWith(root))
    .map(([path, content]) => [path.slice(root.length), content]);
}
