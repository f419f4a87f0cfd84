// What a build is given, and what it gives back.
import type { FastlyConfig } from '@cloche/guest/fastly';
import type { BuiltFiles, Diagnostic, Language, Limits, SiteRules } from '@cloche/protocol/plain';
import type { NamedAssets } from './project/assets.ts';
import type { Files } from './project/files.ts';

export interface BuildJob {
  files: Files;
  language?: Language;
  /** No secret of `env` enters a build. */
  envNames?: string[];
  /** The variables that are meant for the browser. */
  publicEnv?: Record<string, string>;
}

export interface Script {
  kind: 'javascript';
  code: string;
  sourceMap: string;
  /** For a program that reads its project's files: what `archiveFiles` makes of them. */
  files?: Uint8Array;
}

export type Module =
  | { kind: 'terrarium'; wasm: Uint8Array }
  | { kind: 'compute'; wasm: Uint8Array; config: FastlyConfig };

/** What the deployment's KV store starts with. */
export type KvSeed = { key: string; value: Uint8Array; metadata?: Uint8Array }[];

/** A cron expression for the `scheduled` handler, in Cloudflare's syntax, and where it is written. */
export type CronTrigger = { cron: string } & Omit<Diagnostic, 'message'>;

/** `misses` is for a site whose own rules say nothing of them. */
export type FrontEnd = BuiltFiles & { misses?: Partial<Pick<SiteRules, 'fallbacks' | 'notFound'>> };

export interface Build {
  language: Language;
  /** Null for a static site. */
  artifact: Script | Module | null;
  /** Where to point at for a failure that has no place of its own. */
  entry: string;
  /** Where the project imports each package, by the folder that its files are shown under. */
  origins?: Map<string, Omit<Diagnostic, 'message'>>;
  warnings: Diagnostic[];
  site?: SiteRules;
  /** What is served, if that is not the folder `assets/`. */
  assets?: NamedAssets;
  /** It ends up in `site`. */
  frontEnd?: FrontEnd;
  /** The project's files that are in the program's bundle. */
  sources?: string[];
  kvSeed?: KvSeed;
  /** The server checks them. */
  crons?: CronTrigger[];
}

/** A clang of this machine that works in the jail. */
export interface SystemClang {
  version: string;
  bwrap: string;
  compiler: string;
  linker: string;
  /** The compiler's own, such as `stddef.h`. */
  headers: string;
  /** Every shared library that the compiler and the linker load. */
  libraries: string[];
}

/** Where a build may write, and its limits. */
export interface BuildSettings {
  limits: Limits;
  cacheFolder: string;
  /** A folder that does not exist yet. It is removed afterwards. */
  scratch: string;
  /** For a C project. Without it, the bundled clang is used. */
  clang?: SystemClang;
}
