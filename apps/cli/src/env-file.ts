import { envNameProblem, sourceEncoding } from '@cloche/protocol/plain';
import { Failure } from './failure.ts';

const BLANK = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[ \t]+)?([^\s=#]+)[^\S\n]*=[^\S\n]*/y;
const QUOTED = /"((?:[^"\\]|\\[^])*)"|'([^']*)'|`([^`]*)`/y;
const REST_OF_LINE = /[^\n]*/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '"': '"', '\\': '\\' };

/** No message repeats a line, since it may hold a secret. */
function mistake(file: string, before: string, reason: string): Failure {
  return new Failure('INVALID_REQUEST', `${file}:${before.split('\n').length}: ${reason}`);
}

function decode(file: string, bytes: Uint8Array): string {
  const encoding = sourceEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text;
  } catch {
    const reason = `A character is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`;
    throw mistake(file, text.slice(0, text.indexOf('\uFFFD')), reason);
  }
}

/** Node's own parser passes over a line that it cannot read, and cuts a value at any #. */
export function parseEnvFile(file: string, bytes: Uint8Array): Record<string, string> {
  const text = decode(file, bytes);
  const variables = new Map<string, string>();
  let at = 0;
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    at += found?.[0].length ?? 0;
    return found;
  }
  const refuse = (reason: string): Failure => mistake(file, text.slice(0, at), reason);

  function readValue(): string {
    if (!/["'`]/.test(text.charAt(at))) {
      const spaced = text.charAt(at - 1) + (take(REST_OF_LINE)?.[0] ?? '');
      return spaced
        .replace(/\s#[^]*/, '')
        .slice(1)
        .trim();
    }
    const [, double, single, backticked] = take(QUOTED) ?? [];
    const value =
      double?.replace(/\\([^])/g, (whole, letter: string) => ESCAPES[letter] ?? whole) ??
      single ??
      backticked;
    if (value === undefined) throw refuse('This quote is never closed');
    if (!take(BLANK)) throw refuse('There is more behind the closing quote');
    return value;
  }

  while (at < text.length) {
    if (take(BLANK)) continue;
    const name = take(NAME)?.[1];
    if (name === undefined) throw refuse('This line is not NAME=value');
    const problem = envNameProblem(name);
    if (problem) throw refuse(problem);
    variables.set(name, readValue());
  }
  return Object.fromEntries(variables);
}
