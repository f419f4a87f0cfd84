import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { type Node, parseTree } from 'jsonc-parser';
import type { Files } from './files.ts';
import { JsonFile } from './json-file.ts';
import { placeOf } from './source-text.ts';

export interface ConfigSource {
  file: string;
  text: string;
}

export type ConfigValue = string | number | boolean | null | ConfigNode[] | Map<string, ConfigNode>;

/** A value in a configuration file. Asking it for the wrong thing fails the build at its place. */
export class ConfigNode {
  readonly value: ConfigValue;
  /** What a message calls it. */
  readonly name: string;
  #source: ConfigSource;
  #offset: number;

  constructor(value: ConfigValue, name: string, source: ConfigSource, offset: number) {
    this.value = value;
    this.name = name;
    this.#source = source;
    this.#offset = offset;
  }

  diagnostic(message: string): Diagnostic {
    return { ...placeOf(this.#source.file, this.#source.text, this.#offset), message };
  }

  mistake(message: string): Error {
    return buildFailed([this.diagnostic(message)]);
  }

  string(): string {
    if (typeof this.value === 'string') return this.value;
    throw this.mistake(`${this.name} must be a string, in quotes`);
  }

  boolean(): boolean {
    if (typeof this.value === 'boolean') return this.value;
    throw this.mistake(`${this.name} must be true or false`);
  }

  oneOf<Choice extends string>(...choices: Choice[]): Choice {
    const found = choices.find((choice) => choice === this.value);
    if (found) return found;
    throw this.mistake(
      `${this.name} must be ${choices.map((choice) => `"${choice}"`).join(' or ')}`,
    );
  }

  items(): ConfigNode[] {
    if (Array.isArray(this.value)) return this.value;
    throw this.mistake(`${this.name} must be a list`);
  }

  entries(): [string, ConfigNode][] {
    return [...this.#table()];
  }

  get(key: string): ConfigNode | undefined {
    return this.#table().get(key);
  }

  require(key: string): ConfigNode {
    const found = this.get(key);
    if (found) return found;
    throw this.mistake(`${this.name} needs "${key}"`);
  }

  /** Refuses any other key, which is likely a misspelling. */
  only(...keys: string[]): this {
    const [, other] = this.entries().find(([key]) => !keys.includes(key)) ?? [];
    if (other)
      throw other.mistake(`${this.name} cannot have ${other.name}. It takes ${keys.join(', ')}.`);
    return this;
  }

  #table(): Map<string, ConfigNode> {
    if (this.value instanceof Map) return this.value;
    throw this.mistake(
      `${this.name} must be ${this.#source.file.endsWith('.toml') ? 'a table' : 'an object'}`,
    );
  }
}

export function nameOf(key: string | number): string {
  return typeof key === 'number' ? `Entry ${key + 1}` : JSON.stringify(key.slice(0, 80));
}

export function readJsonConfig(files: Files, file: string): ConfigNode {
  // It reports the mistakes of syntax.
  const { text } = new JsonFile(files, file);
  const source = { file, text };
  function convert({ type, value, children = [], offset }: Node, name: string): ConfigNode {
    const wrap = (content: ConfigValue): ConfigNode =>
      new ConfigNode(content, name, source, offset);
    if (type === 'array')
      return wrap(children.map((child, index) => convert(child, nameOf(index))));
    if (type !== 'object') return wrap(value as ConfigValue);
    const members = children.map((member) => member.children as [Node, Node]);
    return wrap(
      new Map(
        members.map(([key, item]) => [
          key.value as string,
          convert(item, nameOf(key.value as string)),
        ]),
      ),
    );
  }
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return tree ? convert(tree, file) : new ConfigNode(new Map(), file, source, 0);
}
