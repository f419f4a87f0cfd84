// The import maps of a Deno project. The editor and the builder go by the same rules.
// https://html.spec.whatwg.org/multipage/webappapis.html#resolve-a-module-specifier

type Json = Record<string, unknown>;

export const DENO_CONFIG_NAMES = ['deno.json', 'deno.jsonc'];

const ROOT = 'file:///';
const CONFIG = /(^|\/)deno\.jsonc?$/;

const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null ? Object.entries(value) : [];

function urlOf(path: string): string {
  return new URL(ROOT + path.replace(/[%#?]/g, encodeURIComponent)).href;
}

/** A path becomes a file: URL. Any other specifier stays as it is. */
function absolute(specifier: string, base: string): string {
  const path = specifier.replaceAll('\\', '/');
  return /^\.{0,2}\/(?!\/)/.test(path) ? new URL(path, base).href : specifier;
}

/** The path in the project that a file: URL names. */
export function pathOfUrl(url: string): string | undefined {
  if (!url.startsWith(ROOT)) return undefined;
  return url
    .slice(ROOT.length)
    .replace(/(%[\da-f]{2})+/gi, (escaped) =>
      new TextDecoder().decode(
        Uint8Array.from(escaped.split('%').slice(1), (hex) => parseInt(hex, 16)),
      ),
    );
}

/** The text itself, and then each start of it that ends in a slash, the longest first. */
function prefixesOf(text: string): string[] {
  return [
    text,
    ...Array.from(text.matchAll(/\//g), ({ index }) => text.slice(0, index + 1)).reverse(),
  ];
}

/** The file that a configuration's `importMap` names. */
export function importMapPath(config: string, { importMap }: Json): string | undefined {
  if (typeof importMap !== 'string' || /^[a-z]+:/i.test(importMap)) return undefined;
  return pathOfUrl(absolute(`./${importMap}`, urlOf(config)));
}

export class ImportMap {
  /** By scope, then by specifier. */
  #scopes = new Map<string, Map<string, string>>();

  /** A deno.json in a folder, as a workspace's members have, counts for that folder. */
  constructor(paths: string[], read: (path: string) => Json | undefined) {
    const isWorkspace = DENO_CONFIG_NAMES.some((name) => read(name)?.workspace);
    for (const path of paths.filter((each) => CONFIG.test(each))) {
      const config = read(path) ?? {};
      const folder = absolute('./', urlOf(path));
      const file = config.imports || config.scopes ? path : importMapPath(path, config);
      if (file) this.#addFile(folder, urlOf(file), read(file) ?? {});
      if (typeof config.name !== 'string') continue;
      const exports = typeof config.exports === 'string' ? { '.': config.exports } : config.exports;
      const own = entriesOf(exports).map(([subpath, to]) => [
        `${config.name as string}${subpath.slice(1)}`,
        to,
      ]);
      this.#add(isWorkspace ? ROOT : folder, folder, Object.fromEntries(own));
    }
  }

  /** What the map makes of an import, if anything. A file of the project is a file: URL. */
  resolve(specifier: string, importer: string): string | undefined {
    if (this.#scopes.size === 0) return undefined;
    const base = urlOf(importer);
    const wanted = absolute(specifier, base);
    const keys = prefixesOf(wanted);
    for (const imports of prefixesOf(base).flatMap((scope) => this.#scopes.get(scope) ?? [])) {
      const key = keys.find((each) => imports.has(each));
      if (key !== undefined) return absolute(imports.get(key) + wanted.slice(key.length), base);
    }
    return undefined;
  }

  #addFile(folder: string, base: string, { imports, scopes }: Json): void {
    this.#add(folder, base, imports);
    for (const [scope, inScope] of entriesOf(scopes))
      this.#add(absolute(/^[./]|:/.test(scope) ? scope : `./${scope}`, base), base, inScope);
  }

  #add(scope: string, base: string, imports: unknown): void {
    const known = this.#scopes.get(scope) ?? new Map<string, string>();
    for (const [key, target] of entriesOf(imports)) {
      if (typeof target !== 'string') continue;
      this.#scopes.set(scope, known.set(absolute(key, base), absolute(target, base)));
      // In Deno, a package's entry also covers its subpaths.
      if (/^(npm|jsr):/.test(target) && !key.endsWith('/') && !known.has(`${key}/`))
        known.set(`${key}/`, `${target.replace(/\/$/, '')}/`);
    }
  }
}
