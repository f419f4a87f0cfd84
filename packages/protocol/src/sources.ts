// Rules for a project's parts that the editor and the builder must agree on.

const RESERVED_NAMES = ['KV', 'DNS', 'ASSETS', '__proto__'];

/** Why a name cannot be in a project's `env`, if it cannot. */
export function envNameProblem(name: string): string | undefined {
  if (RESERVED_NAMES.includes(name)) return `env cannot have ${name}: the name is taken`;
  return /^[^\s=\p{Cc}]+$/u.test(name)
    ? undefined
    : `${JSON.stringify(name)} is not a valid name in env`;
}

/** By the byte-order mark, or without one by the zero byte that UTF-16 gives an ASCII character. */
export function sourceEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Whether a file starts with control characters that no text has. */
export function isBinary(bytes: Uint8Array): boolean {
  const start = new TextDecoder(sourceEncoding(bytes)).decode(bytes.subarray(0, 1024));
  return /(?![\s\u0080-\u009f])\p{Cc}/u.test(start);
}

/** What tools leave in a folder, and files of secrets, which would end up in shares. */
export const UNWANTED_PATH =
  /(^|[/\\])(node_modules|\.git|__MACOSX|\.DS_Store|Thumbs\.db|\.env(\.(?!example)[^/\\]*)?|\.dev\.vars(\.(?!example)[^/\\]*)?|\.wrangler)([/\\]|$)/i;

/** Wrangler's file of secrets, which becomes `env`, and its like for other folders and environments. */
export const DEV_VARS = '.dev.vars';
export const DEV_VARS_PATH = /(^|[/\\])\.dev\.vars(\.(?!example)[^/\\]*)?$/i;

/** The lock files that a build reads, at the top of a project. The first one there is used. */
export const LOCK_FILES = ['npm-shrinkwrap.json', 'package-lock.json', 'pnpm-lock.yaml'];

export const SITE_RULES_FILE = 'assets/_cloche.json';

/** The first one there is used. */
export const WRANGLER_FILES = ['wrangler.json', 'wrangler.jsonc', 'wrangler.toml'];

export const FASTLY_MANIFEST = 'fastly.toml';
/** A site made by `@fastly/compute-js-static-publish` has this. */
export const STATIC_PUBLISH_CONFIG = 'static-publish.rc.js';
export const FASTLY_PACKAGE = '@fastly/js-compute';

/** The name under which the editor asks for Deno's declarations. */
export const DENO_TYPES = '@types/deno';
