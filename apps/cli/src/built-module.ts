// Modules that were built on this machine, which a project's .gitignore mostly names.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  COMPUTE_MODULE,
  DEFAULT_LIMITS,
  FASTLY_MANIFEST,
  FOREIGN_SOURCE,
  PACKAGE_FILE,
  detectLanguage,
} from '@cloche/protocol/plain';

const WEB_FILE = /^(?!assets\/).*\.([cm]?[jt]sx?|html)$/;
/** From a project to the folders in which Fastly's command and cargo put its module. */
const OUTPUT_FOLDER = /[/\\](bin|target[/\\]wasm32-[^/\\]+[/\\][^/\\]+)$/;

/** Cargo's folder, and the package that only repeats the module. */
export function isBuildOutput(root: string, path: string): boolean {
  const folder = dirname(path);
  if (basename(path) === 'target')
    return [join(folder, 'Cargo.toml'), join(path, '.rustc_info.json')].some((mark) =>
      existsSync(mark),
    );
  return (
    PACKAGE_FILE.test(path) &&
    folder === join(root, 'pkg') &&
    [FASTLY_MANIFEST, COMPUTE_MODULE].every((name) => existsSync(join(root, name)))
  );
}

/** The Compute project that a module belongs to, if there is one. */
export function projectOf(module: string): string | undefined {
  const folder = dirname(module);
  return [folder, folder.replace(OUTPUT_FOLDER, '')].find((each) =>
    existsSync(join(each, FASTLY_MANIFEST)),
  );
}

/** Whether an ignored module is uploaded with the project's other `files`. */
export function isModuleWanted(
  files: Map<string, Uint8Array>,
  moduleBytes: number,
  chosen: string | undefined,
): boolean {
  const paths = [...files.keys()];
  const has = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  const language =
    chosen ??
    detectLanguage(paths) ??
    (has(WEB_FILE) && !has(FOREIGN_SOURCE) ? 'typescript' : 'wasm');
  if (language === 'wasm') return true;
  // The server may lack the compiler. A spare must not take the project past its limit, though.
  const isSmall = moduleBytes <= DEFAULT_LIMITS.PROJECT_BYTES / 2;
  return language !== 'typescript' && files.has(FASTLY_MANIFEST) && isSmall;
}
