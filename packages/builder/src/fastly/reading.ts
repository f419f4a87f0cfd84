import { posix } from 'node:path';
import type { Diagnostic, Limits } from '@cloche/protocol';
import { type ConfigNode, readJsonConfig } from '../project/config-node.ts';
import type { Files } from '../project/files.ts';

const LEFT_OUT =
  'What .gitignore names is not uploaded, nor is .env.*; for a secret, use env = "NAME".';

/** What the readers of fastly.toml's tables share. */
export interface Reading {
  files: Files;
  limits: Limits;
  envNames: string[];
  warnings: Diagnostic[];
}

function pathIn(files: Files, node: ConfigNode): string {
  const path = posix.normalize(node.string().replaceAll('\\', '/')).normalize('NFC');
  if (files.has(path)) return path;
  throw node.mistake(`The project has no file ${JSON.stringify(path)}. ${LEFT_OUT}`);
}

export function namedFile({ files }: Reading, node: ConfigNode): Uint8Array {
  return files.get(pathIn(files, node)) ?? new Uint8Array();
}

export function namedJson({ files }: Reading, node: ConfigNode): ConfigNode {
  return readJsonConfig(files, pathIn(files, node));
}

/** For a table whose `format` says whether its entries are under `inlineKey` or in a JSON file. */
export function inlineOrJson(
  reading: Reading,
  table: ConfigNode,
  inlineKey: string,
): [string, ConfigNode][] {
  const inline = table.require('format').oneOf('inline-toml', 'json') === 'inline-toml';
  return (inline ? table.require(inlineKey) : namedJson(reading, table.require('file'))).entries();
}
