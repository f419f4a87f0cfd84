// The project's JSON files, read leniently.
import { type ProjectRecord, isObject } from '../../storage/records.ts';

type Files = ProjectRecord['files'];
type Json = Record<string, unknown>;

const STRING_OR_COMMENT = /("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /("(?:\\.|[^"\\])*")|,(?=\s*[}\]])/g;

/** The file may have comments, or be half typed. */
export function readJson(files: Files, path: string): Json | undefined {
  const text = files[path];
  if (typeof text !== 'string') return undefined;
  try {
    const strict = text.replace(STRING_OR_COMMENT, '$1').replace(STRING_OR_TRAILING_COMMA, '$1');
    const json: unknown = JSON.parse(strict.trim());
    return isObject(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

export function readSection(files: Files, path: string, name: string): Json {
  const section = readJson(files, path)?.[name];
  return isObject(section) ? section : {};
}
