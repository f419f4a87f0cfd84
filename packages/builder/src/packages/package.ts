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
}

/** Splits `@scope/name/sub` into the package's name and `./sub`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return {
    name: parts.slice(0, length).join('/'),
    subpath: ['.', ...parts.slice(length)].join('/'),
  };
}
