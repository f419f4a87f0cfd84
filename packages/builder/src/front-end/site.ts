// What the parts of one front end's build share: its sources, and the files that it will serve.
import { hash } from 'node:crypto';
import { posix } from 'node:path';
import { type Diagnostic, UNWANTED_PATH, buildFailed } from '@cloche/protocol/plain';
import { MAX_DIAGNOSTICS, atStart } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import { MEDIA } from './file-kinds.ts';
import type { ViteConfig } from './vite-config.ts';

/** Vite's, so that a project's `_headers` fit. */
export const HASHED_FOLDER = 'assets';
/** Packages can make a front end far larger than its project, and the server has to store it. */
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

const SETTINGS =
  /(^|\/)(\.(?!well-known\/)|(package(-lock)?|[jt]sconfig[\w.]*|deno|wrangler|fastly|npm-shrinkwrap|pnpm-\w+)\.(jsonc?|toml|yaml|lock)$|(vite|postcss|tailwind|eslint)\.config\.\w+$)/;

export function isSecret(path: string): boolean {
  return UNWANTED_PATH.test(path) || /(^|\/)\.(npmrc|env\.example)$/.test(path);
}

export function urlOf(path: string): string {
  return `/${path.split('/').map(encodeURIComponent).join('/')}`;
}

export interface Program {
  entry: string;
  /** The project's files that are in its bundle. */
  sources: Set<string>;
}

export interface SiteInput {
  files: Files;
  config: ViteConfig;
  /** The `VITE_` variables. */
  env: Record<string, string>;
  program?: Program;
  /** What the deployment serves without the front end, by the path of its URL. */
  served: Files;
}

export class Site {
  readonly files: Files;
  readonly config: ViteConfig;
  readonly env: Record<string, string>;
  readonly program: Program | undefined;
  readonly served: Files;
  /** By the path of its URL. */
  readonly output: Files = new Map();
  readonly hashed = new Set<string>();
  /** Scripts that are served under a name that does not say JavaScript. */
  readonly compiled = new Set<string>();
  readonly warnings: Diagnostic[] = [];
  /** What only the project's own build could do. Some are errors, and some warnings. */
  readonly unsupported: Diagnostic[];
  #bytes = 0;

  constructor({ files, config, env, program, served }: SiteInput) {
    this.files = files;
    this.config = config;
    this.env = env;
    this.program = program;
    this.served = served;
    this.unsupported = [...config.unsupported];
  }

  text(file: string): string {
    return decodeSource(file, this.files.get(file) ?? new Uint8Array(), 'lenient');
  }

  /** Whether a file must not be served as it is, whoever names it. */
  isPrivate(file: string): boolean {
    return isSecret(file) || SETTINGS.test(file) || this.isProgramSource(file);
  }

  /** Whether a pattern, such as that of `import.meta.glob`, may take a file in. */
  isNameable(file: string): boolean {
    return !isSecret(file) && !SETTINGS.test(file) && file !== this.program?.entry;
  }

  isProgramSource(file: string): boolean {
    return this.program?.sources.has(file) === true && !MEDIA.test(file);
  }

  isPublic(path: string): boolean {
    const { publicFolder } = this.config;
    return publicFolder !== undefined && this.files.has(publicFolder + path);
  }

  addPublicFolder(): void {
    const { publicFolder } = this.config;
    if (publicFolder === undefined) return;
    for (const [file, bytes] of this.files) {
      const isServer = file === this.program?.entry;
      if (file.startsWith(publicFolder) && !isSecret(file) && !isServer)
        this.add(file.slice(publicFolder.length), bytes);
    }
  }

  add(path: string, bytes: Uint8Array): void {
    this.#bytes += bytes.length - (this.output.get(path)?.length ?? 0);
    this.output.set(path, bytes);
    if (this.#bytes <= MAX_OUTPUT_BYTES) return;
    const message = `The built front end has at least ${this.#bytes} bytes; the limit is ${MAX_OUTPUT_BYTES}`;
    throw buildFailed([atStart(`${this.config.root}index.html`, message)]);
  }

  /** For a file whose name has a hash of its content already. */
  addHashed(path: string, bytes: Uint8Array): void {
    this.hashed.add(path);
    this.add(path, bytes);
  }

  /** Returns its URL. */
  addUnderHash(file: string, bytes: Uint8Array): string {
    const { ext } = posix.parse(file);
    const path = `${HASHED_FOLDER}/${plainName(file)}-${hash('sha256', bytes).slice(0, 10)}${ext}`;
    this.addHashed(path, bytes);
    return urlOf(path);
  }

  warn(warning: Diagnostic): void {
    if (this.warnings.length < MAX_DIAGNOSTICS) this.warnings.push(warning);
  }
}

/** A file's name without its extension, and with nothing that a URL would have to escape. */
export function plainName(file: string): string {
  return posix
    .parse(file)
    .name.replace(/[^\w-]+/g, '_')
    .slice(0, 60);
}
