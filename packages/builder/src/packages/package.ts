import { decodeSource } from '../project/source-text.ts';
import { PACKAGE_LIMITS } from './bounds.ts';

/** A set of files that can be imported from. Nothing outside it can be reached through it. */
export interface FileTree {
  has(path: string): boolean;
  read(path: string): Uint8Array | Promise<Uint8Array>;
}

export interface Package extends FileTree {
  name: string;
  version: string;
  manifest: Record<string, unknown>;
  paths: string[];
  unpackedBytes: number;
  /** Counts from 2 for further copies of one version, whose own imports lead elsewhere. */
  copy?: number;
  /** Set for a workspace or another folder of the project, whose files are the project's own. */
  folder?: string;
}

/** Something wrong with a package or its registry, in words for the user. */
export class PackageError extends Error {}

/** An import of something that is simply not there, as opposed to a failure to get it. */
export class AbsentError extends PackageError {}

/** An optional dependency that npm would have left out. */
export class SkippedError extends AbsentError {}

/** The registry has no such package or version, or it is declared to come from elsewhere. */
export class MissingError extends PackageError {}

/** The registry, or the way to it, has failed. No change to the project would help. */
export class RegistryError extends PackageError {}

export function tooManyPackages(): PackageError {
  return new PackageError(
    `The project needs more than the limit of ${PACKAGE_LIMITS.count} packages`,
  );
}

/** For `catch`, where a package that does not exist is no failure. */
export function orAbsent(error: unknown): undefined {
  if (!(error instanceof MissingError)) throw error;
}

/** Undefined if it is not JSON. */
export function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeSource('', bytes, 'lenient'));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return undefined;
  }
}

/** npm's rule for names, loosened to the capitals that old packages have. */
const NAME = /^(?:@[\w~-][\w.~-]*\/[\w~-]|[a-z\d])[\w.~-]*$/i;
const MAX_NAME_LENGTH = 214;

export function isPackageName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && NAME.test(name);
}

export interface Specifier {
  name: string;
  /** Only Deno's form has one: `npm:name@range/sub`. */
  range?: string;
  subpath: string;
}

/** Splits `@scope/name/sub` into the package's name and `./sub`. */
export function splitSpecifier(specifier: string): Specifier {
  const parts = specifier.replace(/^npm:/, '').split('/');
  const length = parts[0]?.startsWith('@') ? 2 : 1;
  const head = parts.slice(0, length).join('/');
  const at = specifier.startsWith('npm:') ? head.indexOf('@', 1) : -1;
  const subpath = ['.', ...parts.slice(length)].join('/');
  return at < 0
    ? { name: head, subpath }
    : { name: head.slice(0, at), range: head.slice(at + 1), subpath };
}

/** The range that a manifest gives a name in the first of `sections` that has it. */
export function declaredRange(
  manifest: Record<string, unknown>,
  name: string,
  sections: string[],
): string | undefined {
  const ranges = sections.map(
    (section): unknown => Object.getOwnPropertyDescriptor(Object(manifest[section]), name)?.value,
  );
  return ranges.find((range) => typeof range === 'string');
}
