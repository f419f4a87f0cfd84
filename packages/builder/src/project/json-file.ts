import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import {
  type Node,
  type ParseError,
  findNodeAtLocation,
  parse,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { Files } from './files.ts';
import { decodeSource, placeOf } from './source-text.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A configuration file of the project. It may have comments and trailing commas. */
export class JsonFile {
  readonly path: string;
  readonly value: Record<string, unknown>;
  readonly text: string;
  #tree: Node | undefined;

  constructor(files: Files, path: string) {
    const bytes = files.get(path);
    const errors: ParseError[] = [];
    this.path = path;
    this.text = bytes ? decodeSource(path, bytes) : '';
    const value: unknown = parse(this.text, errors, {
      allowTrailingComma: true,
      allowEmptyContent: true,
    });
    const [first] = errors;
    if (first) {
      const reason = printParseErrorCode(first.error)
        .replace(/(?<=.)[A-Z]/g, ' $&')
        .toLowerCase();
      throw buildFailed([
        {
          ...placeOf(path, this.text, first.offset),
          message: `This is not valid JSON: ${reason}`,
        },
      ]);
    }
    if (value !== undefined && !isRecord(value))
      throw this.mistake([], `${path} must hold an object`);
    this.value = value ?? {};
  }

  /** It points at the value under `keys`. */
  diagnostic(keys: (string | number)[], message: string): Diagnostic {
    this.#tree ??= parseTree(this.text, [], { allowTrailingComma: true });
    const offset = (this.#tree && findNodeAtLocation(this.#tree, keys)?.offset) ?? 0;
    return { ...placeOf(this.path, this.text, offset), message };
  }

  mistake(keys: string[], message: string): Error {
    return buildFailed([this.diagnostic(keys, message)]);
  }
}
