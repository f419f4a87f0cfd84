import type { Diagnostic } from '@cloche/protocol/plain';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { MAX_DIAGNOSTICS, atStart, bounded } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { JsonFile, isRecord } from '../project/json-file.ts';
import { decodeSource, placeOf } from '../project/source-text.ts';
import { fieldOf } from './edges.ts';
import { parseYaml } from './yaml.ts';

const PNPM_WORKSPACE = 'pnpm-workspace.yaml';
const NPMRC = '.npmrc';

/** What the top of a project says about its packages, and the warnings about that. */
export class Settings {
  readonly manifest: Record<string, unknown>;
  /** From pnpm-workspace.yaml, and from `pnpm` in package.json. */
  readonly pnpm: Record<string, unknown>;
  #file: JsonFile;
  #warnings = new Map<string, Diagnostic>();

  constructor(files: Files) {
    this.#file = new JsonFile(files, 'package.json');
    this.manifest = this.#file.value;
    const { pnpm } = this.manifest;
    this.pnpm = { ...(isRecord(pnpm) && pnpm), ...this.#readPnpmWorkspace(files) };
    const npmrc = files.get(NPMRC);
    if (npmrc && /^[^#;=\n]*registry\s*=/m.test(decodeSource(NPMRC, npmrc, 'lenient')))
      this.warn(NPMRC, `${NPMRC} is not read. All packages come from the server's registry.`);
  }

  get warnings(): Diagnostic[] {
    return bounded([...this.#warnings.values()]);
  }

  /** The range that `catalog:` or `catalog:name` stands for. Anything else is returned as it is. */
  fromCatalog(name: string, wanted: string): string {
    if (!wanted.startsWith('catalog:')) return wanted;
    const catalog = wanted.slice('catalog:'.length).trim() || 'default';
    const range =
      fieldOf(this.pnpm.catalogs, catalog, name) ??
      (catalog === 'default' ? fieldOf(this.pnpm.catalog, name) : undefined);
    return typeof range === 'string' ? range : wanted;
  }

  warn(file: string, message: string): void {
    this.#warnings.set(message, atStart(file, message));
  }

  /** At a value of package.json. One of pnpm's that is not there came from its own file. */
  warnAt(keys: string[], message: string): void {
    if (this.#warnings.size >= MAX_DIAGNOSTICS || this.#warnings.has(message)) return;
    const { path, text } = this.#file;
    const tree = parseTree(text, [], { allowTrailingComma: true });
    const offset = tree && findNodeAtLocation(tree, keys)?.offset;
    if (offset === undefined) this.warn(keys[0] === 'pnpm' ? PNPM_WORKSPACE : path, message);
    else this.#warnings.set(message, { ...placeOf(path, text, offset), message });
  }

  #readPnpmWorkspace(files: Files): Record<string, unknown> {
    const bytes = files.get(PNPM_WORKSPACE);
    try {
      const value = bytes && parseYaml(decodeSource(PNPM_WORKSPACE, bytes, 'lenient'));
      return isRecord(value) ? value : {};
    } catch {
      this.warn(PNPM_WORKSPACE, `${PNPM_WORKSPACE} is not used, because it is not valid YAML.`);
      return {};
    }
  }
}
