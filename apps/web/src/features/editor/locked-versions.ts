// The versions that a lock file gives the project's own dependencies, so that types match the build.
import { LOCK_FILES } from '@cloche/protocol/plain';
import { type ProjectRecord, isObject } from '../../storage/records.ts';

type Versions = Map<string, string>;

/** An alias has the real name before its version, and pnpm puts peers after it. */
const VERSION = /^(?:[^(]+@)?(\d[^(]*)/;
/** pnpm writes the project's own dependencies first, each in these three lines. */
const PNPM_ENTRY = /^ +['"]?([^\s'"]+)['"]?:\r?\n +specifier: .*\r?\n +version: ['"]?([^\s'"]+)/gm;
const PNPM_OTHER_IMPORTER = /^ {2}[^\s.].*:\r?\n {4}\w*[dD]ependencies:/m;

/** The file is large, and is asked about at every pause in typing. */
let last: { text: string; versions: Versions } | undefined;

function fromNpm(text: string): [string, unknown][] {
  try {
    const lock: unknown = JSON.parse(text.trim());
    const entries = isObject(lock) && (lock.packages ?? lock.dependencies);
    return Object.entries(isObject(entries) ? entries : {}).map(([path, entry]) => [
      path.replace(/^node_modules\//, ''),
      isObject(entry) && entry.version,
    ]);
  } catch {
    return [];
  }
}

function fromPnpm(text: string): [string, unknown][] {
  const [own = ''] = text
    .slice(Math.max(0, text.lastIndexOf('lockfileVersion:')))
    .split(PNPM_OTHER_IMPORTER, 1);
  return Array.from(own.matchAll(PNPM_ENTRY), ([, name = '', version]) => [name, version]);
}

export function lockedVersions(files: ProjectRecord['files']): Versions {
  const manifest = files['package.json'];
  const pnpmFirst = typeof manifest === 'string' && /"packageManager"\s*:\s*"pnpm@/.test(manifest);
  const path = [...(pnpmFirst ? ['pnpm-lock.yaml'] : []), ...LOCK_FILES].find(
    (each) => each in files,
  );
  const text = path && files[path];
  if (!path || typeof text !== 'string') return new Map();
  if (last?.text !== text) {
    const entries = (path.endsWith('.yaml') ? fromPnpm : fromNpm)(text).flatMap(
      ([name, given]): [string, string][] => {
        const version = typeof given === 'string' && VERSION.exec(given)?.[1];
        return version ? [[name, version]] : [];
      },
    );
    last = { text, versions: new Map(entries) };
  }
  return last.versions;
}
