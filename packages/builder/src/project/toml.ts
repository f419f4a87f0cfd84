import { buildFailed } from '@cloche/protocol/plain';
import { type AST, ParseError, parseTOML } from 'toml-eslint-parser';
import { ConfigNode, type ConfigSource, type ConfigValue, nameOf } from './config-node.ts';
import { decodeSource, placeOf } from './source-text.ts';

type Key = string | number;

function parse({ file, text }: ConfigSource): AST.TOMLProgram {
  try {
    return parseTOML(text);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw buildFailed([
      { ...placeOf(file, text, error.index), message: `This is not valid TOML: ${error.message}` },
    ]);
  }
}

/** The parser has already refused a key that is defined twice, or as two kinds of thing. */
export function readToml(file: string, bytes: Uint8Array): ConfigNode {
  const source = { file, text: decodeSource(file, bytes) };

  /** Gives what is under a key, after putting `content` there if there is nothing. */
  function enter(
    { value }: ConfigNode,
    key: Key,
    content: ConfigValue,
    offset: number,
  ): ConfigNode {
    const made = new ConfigNode(content, nameOf(key), source, offset);
    if (Array.isArray(value)) return (value[key as number] ??= made);
    return (value as Map<string, ConfigNode>).getOrInsert(key as string, made);
  }
  function descend(from: ConfigNode, path: Key[], offset: number): ConfigNode {
    return path.reduce<ConfigNode>(
      (node, key, index) =>
        enter(node, key, typeof path[index + 1] === 'number' ? [] : new Map(), offset),
      from,
    );
  }
  function place(parent: ConfigNode, key: Key, node: AST.TOMLContentNode, offset: number): void {
    if (node.type === 'TOMLValue')
      enter(parent, key, node.value instanceof Date ? null : node.value, offset);
    else if (node.type === 'TOMLInlineTable')
      fill(enter(parent, key, new Map(), offset), node.body);
    else {
      const list = enter(parent, key, [], offset);
      node.elements.forEach((element, index) => place(list, index, element, element.range[0]));
    }
  }
  function fill(table: ConfigNode, body: (AST.TOMLKeyValue | AST.TOMLTable)[]): void {
    for (const entry of body) {
      const [offset] = entry.range;
      if (entry.type === 'TOMLTable') fill(descend(table, entry.resolvedKey, offset), entry.body);
      else {
        const path = entry.key.keys.map((part) =>
          part.type === 'TOMLBare' ? part.name : part.value,
        );
        place(descend(table, path.slice(0, -1), offset), path.at(-1) ?? '', entry.value, offset);
      }
    }
  }

  const root = new ConfigNode(new Map(), file, source, 0);
  fill(root, parse(source).body[0].body);
  return root;
}
