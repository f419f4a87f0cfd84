// Finds wrangler's configuration, and keeps track of which of its keys have been read.
import { posix } from 'node:path';
import { ClocheError, type Diagnostic, WRANGLER_FILES } from '@cloche/protocol/plain';
import { atStart } from '../../diagnostics.ts';
import { type ConfigNode, readJsonConfig } from '../../project/config-node.ts';
import type { Files } from '../../project/files.ts';
import { readToml } from '../../project/toml.ts';
import { ownSetting } from './own-settings.ts';

/** An environment has the top level's other keys, but none of its bindings. */
const INHERITED =
  /^(name|main|compatibility_\w+|assets|site|triggers|rules|alias|dev|build|pages_build_output_dir|\w+_blobs)$/;

export class Wrangler {
  readonly files: Files;
  readonly warnings: Diagnostic[] = [];
  /** Also among the warnings. They fail only a project that cannot be built without the file. */
  readonly mistakes: Diagnostic[] = [];
  #keys = new Map<string, ConfigNode>();
  #read = new Set<string>();

  constructor(files: Files) {
    this.files = files;
    const [file, ...others] = WRANGLER_FILES.filter((name) => files.has(name));
    if (!file) return;
    for (const other of others)
      this.warnings.push(atStart(other, `This file has no effect, since there is a ${file}`));
    this.attempt(() => {
      const root = file.endsWith('.toml')
        ? readToml(file, files.get(file)!)
        : readJsonConfig(files, file);
      this.#keys = new Map(root.entries());
    }, 'None of this file is used.');
    this.#chooseEnvironment();
  }

  /** A mistake costs only the setting that it is in. */
  attempt<Result>(work: () => Result, outcome = 'This setting is not used.'): Result | undefined {
    try {
      return work();
    } catch (error) {
      const found = error instanceof ClocheError && error.details.diagnostics;
      if (!found) throw error;
      this.mistakes.push(...found);
      for (const each of found)
        this.warnings.push({ ...each, message: `${each.message.replace(/\.$/, '')}. ${outcome}` });
      return undefined;
    }
  }

  /** Gives a top-level key to `reader`, if it is there. */
  read<Result>(key: string, reader: (node: ConfigNode) => Result): Result | undefined {
    this.#read.add(key);
    const node = this.#keys.get(key);
    return node && node.value !== null ? this.attempt(() => reader(node)) : undefined;
  }

  /** The same for each item of a list. */
  readEach<Result>(key: string, reader: (node: ConfigNode) => Result): Result[] {
    const items = this.read(key, (list) => list.items()) ?? [];
    return items.flatMap((item) => this.attempt(() => [reader(item)]) ?? []);
  }

  unread(): [string, ConfigNode][] {
    return [...this.#keys].filter(([key]) => !this.#read.has(key));
  }

  warn(node: ConfigNode, message: string): void {
    this.warnings.push(node.diagnostic(message));
  }

  warnOfOthers(table: ConfigNode, known: string[]): void {
    for (const [key, node] of table.entries())
      if (!known.includes(key))
        this.warn(
          node,
          `${node.name} has no effect in Cloche, which reads ${known.join(', ')} here`,
        );
  }

  #chooseEnvironment(): void {
    const chosen = ownSetting(this.files, 'environment');
    const sections = this.read('env', (node) => node.entries()) ?? [];
    const section = sections.find(([name]) => name === chosen?.string())?.[1];
    if (chosen && !section)
      throw chosen.mistake(`Wrangler's configuration has no environment "${chosen.string()}"`);
    if (!section) {
      for (const [name, node] of sections) {
        const setting = `"cloche": { "environment": ${JSON.stringify(name)} }`;
        this.warn(
          node,
          `The environment ${node.name} is not used. To use it, add ${setting} to package.json.`,
        );
      }
      return;
    }
    const inherited = [...this.#keys].filter(([key]) => INHERITED.test(key));
    this.#keys = new Map([...inherited, ...section.entries()]);
  }
}

/** A path that a setting names, from the top of the project, which itself is ''. */
export function pathOf(node: ConfigNode): string {
  const path = posix.normalize(node.string().replaceAll('\\', '/')).normalize('NFC');
  if (/^(\/|\.\.(\/|$))/.test(path))
    throw node.mistake(`${node.name} is outside the project, and only the project is uploaded`);
  return path.replace(/\/$/, '').replace(/^\.$/, '');
}

export function plainValue({ value }: ConfigNode): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  if (!(value instanceof Map)) return value;
  return Object.fromEntries(Array.from(value, ([key, node]) => [key, plainValue(node)]));
}
