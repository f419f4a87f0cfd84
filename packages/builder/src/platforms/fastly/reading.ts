import { posix } from 'node:path';
import {
  ClocheError,
  type Diagnostic,
  type Limits,
  STATIC_PUBLISH_CONFIG,
} from '@cloche/protocol/plain';
import { type ConfigNode, readJsonConfig } from '../../project/config-node.ts';
import type { Files } from '../../project/files.ts';

const LEFT_OUT =
  'What .gitignore names is not uploaded, nor is .env.*; for a secret, use env = "NAME".';

export const PUBLISH_FIRST =
  'To publish the site into it, run: npx @fastly/compute-js-static-publish publish-content --local';

/** A store's file may repeat one mistake in every entry. */
const MAX_WARNINGS = 100;

/** What the readers of fastly.toml's tables share. */
export interface Reading {
  files: Files;
  limits: Limits;
  envNames: string[];
  warnings: Diagnostic[];
  /** Whether the program was built elsewhere. A package lacks the files that its manifest names. */
  prebuilt?: boolean;
}

class AbsentFile extends Error {}

/** Warns of each key of a table that is not among those that Cloche reads. */
export function warnOfOthers({ warnings }: Reading, table: ConfigNode, known: string[]): void {
  for (const [key, node] of table.value instanceof Map ? table.value : []) {
    if (known.includes(key) || warnings.length >= MAX_WARNINGS) continue;
    warnings.push(
      node.diagnostic(`${node.name} has no effect here. Cloche reads ${known.join(', ')}.`),
    );
  }
}

/** For a part of the manifest that a program may well do without. A mistake in it is a warning. */
export function leniently<Result>({ warnings }: Reading, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ClocheError && error.details.diagnostics)) throw error;
    warnings.push(...error.details.diagnostics);
    return undefined;
  }
}

/** Leaves out a part of a prebuilt program's manifest whose file is not there. */
export function unlessAbsent<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof AbsentFile) return undefined;
    throw error;
  }
}

function pathIn({ files, prebuilt, warnings }: Reading, node: ConfigNode): string {
  const path = posix.normalize(node.string().replaceAll('\\', '/')).normalize('NFC');
  if (files.has(path)) return path;
  if (prebuilt) {
    const message = `The project has no file ${JSON.stringify(path)}, so this is left out. Deploy the file with the module.`;
    if (warnings.length < MAX_WARNINGS) warnings.push(node.diagnostic(message));
    throw new AbsentFile();
  }
  const advice =
    files.has(STATIC_PUBLISH_CONFIG) && path.includes('kvstore') ? PUBLISH_FIRST : LEFT_OUT;
  throw node.mistake(`The project has no file ${JSON.stringify(path)}. ${advice}`);
}

export function namedFile(reading: Reading, node: ConfigNode): Uint8Array {
  return reading.files.get(pathIn(reading, node)) ?? new Uint8Array();
}

export function namedJson(reading: Reading, node: ConfigNode): ConfigNode {
  return readJsonConfig(reading.files, pathIn(reading, node));
}

/** For a table whose `format` says whether its entries are under `inlineKey` or in a JSON file. */
export function inlineOrJson(
  reading: Reading,
  table: ConfigNode,
  inlineKey: string,
  otherKeys: string[] = [],
): [string, ConfigNode][] {
  const inline = table.require('format').oneOf('inline-toml', 'json') === 'inline-toml';
  warnOfOthers(reading, table, ['format', inline ? inlineKey : 'file', ...otherKeys]);
  return (inline ? table.require(inlineKey) : namedJson(reading, table.require('file'))).entries();
}
