// Turns files from a disk or an archive into a project's contents.
import {
  ASSETS_FOLDER,
  COMPUTE_MODULE,
  type Content,
  DEFAULT_LIMITS,
  DEV_VARS,
  PUBLIC_ENV_FILES,
  UNWANTED_PATH,
  normalizePath,
  publicEnvOf,
  readEnvFile,
  sourceEncoding,
} from '@cloche/protocol/plain';
import { toBase64, toText } from '../../lib/bytes.ts';
import { formatBytes } from '../../lib/format.ts';
import { ancestorsOf, joinPath } from '../../lib/paths.ts';
import type { Contents } from '../../state/project/contents.ts';

export interface IncomingEntry {
  /** A folder's ends in a slash. */
  path: string;
  bytes: Uint8Array;
}

/** A lone folder of one of these names is part of the project, not a wrapper around it. */
const OWN_FOLDERS = ['src', 'assets', 'assembly'];
/** What cargo has built, which is often gigabytes. */
const CARGO_OUTPUT =
  /^(?!(?:assets|public|src)[/\\])(?:[^/\\]+[/\\])?(target)[/\\](?:(?:debug|release|tmp|doc|wasm32-[^/\\]+)[/\\]|CACHEDIR\.TAG$|\.rustc_info\.json$)/;
const TEXT_FILE = /\.([cm]?[jt]sx?|jsonc?|md|txt|html|css|csv|xml|svg|sql|ya?ml|toml|c|h|rs|wat)$/i;

/** A later one wins, as with `cloche deploy`. */
const ENV_FILES = [DEV_VARS, ...PUBLIC_ENV_FILES];
/** Of the others, only the variables for the browser count. */
const WHOLE_ENV_FILES = [DEV_VARS, '.env'];

function secretsName(path: string): string | undefined {
  return ENV_FILES.find((name) => name === path.split(/[/\\]/).at(-1));
}

/** Counts what is about to be read, and refuses before the memory is spent. */
export class ImportFilter {
  readonly skipped = new Set<string>();
  /** What the project's .dev.vars and .env held. */
  env: Record<string, string> = {};
  #secretsNote = '';
  #files = 0;
  #bytes = 0;

  admit(path: string, size: number): boolean {
    const found = UNWANTED_PATH.exec(path)?.[2] ?? CARGO_OUTPUT.exec(path)?.[1];
    // `takeSecrets` takes it out again.
    const unwanted = found === secretsName(path) ? undefined : found;
    if (unwanted) this.skipped.add(unwanted);
    if (unwanted || /[/\\]$/.test(path)) return !unwanted;
    const { PROJECT_FILES, PROJECT_BYTES } = DEFAULT_LIMITS;
    if (++this.#files > PROJECT_FILES)
      throw new Error(
        `There are more than ${PROJECT_FILES} files, which is the most that a project can have.`,
      );
    if ((this.#bytes += size) > PROJECT_BYTES)
      throw new Error(
        `With ${path} the files pass ${formatBytes(PROJECT_BYTES)}, which is the most that a project can have.`,
      );
    return true;
  }

  /** Gives the entries without any file of secrets. Those at the top of a new project become `env`. */
  takeSecrets(entries: IncomingEntry[], isProject: boolean): IncomingEntry[] {
    const secrets = entries.filter(({ path }) => secretsName(path));
    const used = isProject
      ? ENV_FILES.flatMap((name) => secrets.filter(({ path }) => path === name))
      : [];
    for (const { path, bytes } of used) {
      const { env: all, mistakes } = readEnvFile(path, bytes);
      const isWhole = WHOLE_ENV_FILES.includes(path);
      const env = isWhole ? all : publicEnvOf(all);
      this.env = { ...this.env, ...env };
      if (Object.keys(env).length < Object.keys(all).length) this.skipped.add(path);
      if (!isWhole && Object.keys(env).length === 0) continue;
      const unread = mistakes.map(
        ({ line, message }) => ` Line ${line} is not: ${message.replace(/\.$/, '')}.`,
      );
      this.#secretsNote += ` The ${isWhole ? '' : 'VITE_ '}variables of ${path} are in the Env tab.${unread[0] ?? ''}`;
    }
    for (const entry of secrets)
      if (!used.includes(entry)) this.skipped.add(secretsName(entry.path)!);
    const isEmptied = (path: string): boolean => path === 'target/' && this.skipped.has('target');
    return entries.filter(({ path }) => !secretsName(path) && !isEmptied(path));
  }

  /** A sentence on what was left out, or nothing. */
  get note(): string {
    const names = [...this.skipped]
      .sort()
      .filter((name) => !/^(__MACOSX|\.DS_Store|Thumbs\.db)$/.test(name));
    if (names.length === 0) return this.#secretsNote;
    return `${this.#secretsNote} Left out: ${names.join(', ')}.${names.some((name) => /env|vars/.test(name)) ? ' Put variables in the Env tab.' : ''}`;
  }
}

/** An asset keeps its bytes. A source is read as the build would read it, so that it can be edited. */
function toContent(path: string, bytes: Uint8Array): Content {
  const encoding = sourceEncoding(bytes);
  if (!path.startsWith(ASSETS_FOLDER) && TEXT_FILE.test(path)) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // Kept as it is; the build says where it is not valid.
    }
  }
  return toText(bytes) ?? { base64: toBase64(bytes) };
}

export function toContents(entries: IncomingEntry[], folder = ''): Contents {
  const files = new Map<string, Content>();
  const folders: string[] = [];
  for (const { path: given, bytes } of entries) {
    const bare = given.replace(/[/\\]+$/, '');
    if (bare === '' || bare === '.') continue;
    const path = joinPath(folder, normalizePath(bare));
    if (bare !== given) folders.push(path);
    else if (files.has(path)) throw new Error(`${path} occurs twice.`);
    else files.set(path, toContent(path, bytes));
  }
  const clash = [...files.keys(), ...folders].flatMap(ancestorsOf).find((path) => files.has(path));
  if (clash) throw new Error(`${clash} is both a file and a folder.`);
  return { files: Object.fromEntries(files), folders };
}

/** Archives are mostly made of a folder, and then have it at their top. */
export function withoutTopFolder(entries: IncomingEntry[]): IncomingEntry[] {
  const slashed = entries
    .map((entry) => ({ ...entry, path: entry.path.replaceAll('\\', '/').replace(/^\.\//, '') }))
    .filter(({ path }) => path !== '');
  const top = /^([^/]+)\//.exec(slashed[0]?.path ?? '')?.[1];
  const wraps =
    top &&
    top !== '..' &&
    !OWN_FOLDERS.includes(top) &&
    !slashed.some(({ path }) => path === COMPUTE_MODULE) &&
    slashed.every(({ path }) => path.startsWith(`${top}/`));
  return wraps
    ? withoutTopFolder(
        slashed.map((entry) => ({ ...entry, path: entry.path.slice(top.length + 1) })),
      )
    : slashed;
}
