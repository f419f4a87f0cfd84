// Projects that bring a module which was built elsewhere.
import {
  COMPUTE_MODULE,
  ClocheError,
  type Diagnostic,
  FASTLY_MANIFEST,
  FOREIGN_SOURCE,
  type Language,
  type Limits,
  PACKAGE_FILE,
  PREBUILT_MODULES,
  buildFailed,
  findModuleEntry,
  unpackPackage,
} from '@cloche/protocol/plain';
import { atStart } from './diagnostics.ts';
import type { Files } from './project/files.ts';
import { findToolchain } from './rust/toolchain.ts';

/** Where the languages that have a Compute SDK keep a program's start. */
const SOURCE_ENTRY = /^(src\/|assembly\/)?(main|index|lib)\.(go|rs|zig|swift|cpp|cc|c|m?[jt]sx?)$/;

function builtModuleOf(files: Files): string | undefined {
  return PREBUILT_MODULES.find((path) => files.has(path));
}

/** Sources win over a module, unless this server cannot build them. */
export function buildableLanguage(files: Files, language: Language): Language {
  return language === 'rust' && builtModuleOf(files) && !findToolchain() ? 'wasm' : language;
}

/** With a package's files in place of the package, or of the folder that it was unpacked to. */
export async function unpacked(
  files: Files,
  limits: Limits,
): Promise<{ files: Files; entry?: string }> {
  const entry = findModuleEntry([...files.keys()], 'wasm') ?? '';
  const root = entry.endsWith(`/${COMPUTE_MODULE}`) && entry.slice(0, -COMPUTE_MODULE.length);
  if (root && files.has(root + FASTLY_MANIFEST) && !files.has(FASTLY_MANIFEST)) {
    const inside = [...files].filter(([path]) => path.startsWith(root));
    const moved = inside.map(([path, bytes]) => [path.slice(root.length), bytes] as const);
    return { files: new Map(moved), entry: COMPUTE_MODULE };
  }
  if (!PACKAGE_FILE.test(entry)) return { files };
  try {
    // The project's own fastly.toml wins, so that a package's settings can be changed.
    const packed = await unpackPackage(files.get(entry)!, limits);
    return { files: new Map([...packed, ...files]), entry: COMPUTE_MODULE };
  } catch (error) {
    throw error instanceof ClocheError ? buildFailed([atStart(entry, error.message)]) : error;
  }
}

/** Says which was used, where a project has both sources and a module. */
export function warnOfUnused(files: Files, entry: string, language: Language): Diagnostic[] {
  if (entry.endsWith('.wasm')) {
    const source = files.keys().find((path) => SOURCE_ENTRY.test(path));
    const reason = source?.endsWith('.rs') && !findToolchain() ? ' This server has no Rust.' : '';
    const message = `The program is ${entry}, as it was built elsewhere.${reason} After a change to this file, build it again.`;
    return source ? [atStart(source, message)] : [];
  }
  // A script may import a module of its own.
  const isScript = language === 'typescript';
  if (isScript && !(files.has(FASTLY_MANIFEST) && files.has(COMPUTE_MODULE))) return [];
  const module = isScript ? COMPUTE_MODULE : builtModuleOf(files);
  const message = `The program is built from this file, and ${module} is not used. To run the module, deploy it without the sources.`;
  return module ? [atStart(entry, message)] : [];
}

/** For a Compute project whose sources do not build here. */
export function withModuleAdvice(error: unknown, files: Files): unknown {
  if (!(error instanceof ClocheError) || !files.has(FASTLY_MANIFEST)) return error;
  const { diagnostics } = error.details;
  if (!diagnostics || !files.has(COMPUTE_MODULE)) return error;
  const advice = `The project also has ${COMPUTE_MODULE}. To run that, deploy it without the sources, or run "cloche deploy ${COMPUTE_MODULE}".`;
  return buildFailed([...diagnostics, atStart(FASTLY_MANIFEST, advice)]);
}

/** A Compute project in a language that Cloche has no compiler for would be taken for JavaScript. */
export function refuseForeignSources(files: Files): void {
  const sources = [...files.keys()].filter((path) => SOURCE_ENTRY.test(path));
  const [source] = sources;
  const isScript = (path: string): boolean => /^(?!assets\/).*\.m?[jt]sx?$/.test(path);
  if (!source || !files.has(FASTLY_MANIFEST) || files.keys().some(isScript)) return;
  if (!sources.every((path) => FOREIGN_SOURCE.test(path))) return;
  const message = `Cloche has no compiler for this language. Run "fastly compute build", and deploy the project with its ${COMPUTE_MODULE}.`;
  throw buildFailed([atStart(source, message)]);
}
