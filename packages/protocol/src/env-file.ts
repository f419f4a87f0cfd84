// Reads .env and .dev.vars.
import type { Diagnostic } from './schemas/error.ts';
import { envNameProblem, sourceEncoding } from './sources.ts';

const BLANK = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[ \t]+)?([^\s=#]+)[^\S\n]*=[^\S\n]*/y;
const QUOTED = /"((?:[^"\\]|\\[^])*)"|'([^']*)'|`([^`]*)`/y;
const REST_OF_LINE = /[^\n]*/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '"': '"', '\\': '\\' };

const MAX_MISTAKES = 20;

/** The files that Vite reads for a build. A later one wins. */
export const PUBLIC_ENV_FILES = ['.env', '.env.local', '.env.production', '.env.production.local'];

const isPublic = ([name]: [string, string]): boolean => name.startsWith('VITE_');

/** The variables that are built into a front end. */
export function publicEnvOf(env: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(env).filter(isPublic));
}

export function secretsOf(env: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(env).filter((entry) => !isPublic(entry)));
}

export interface EnvFile {
  env: Record<string, string>;
  /** Their lines are left out. No message repeats one, since it may hold a secret. */
  mistakes: Diagnostic[];
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Node's own parser passes over a line that it cannot read, and cuts a value at any #. */
export function readEnvFile(file: string, bytes: Uint8Array): EnvFile {
  const encoding = sourceEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  const mistakes: Diagnostic[] = [];
  const variables = new Map<string, string>();
  let at = 0;
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    at += found?.[0].length ?? 0;
    return found;
  }
  function refuse(message: string): undefined {
    mistakes.push({ file, line: text.slice(0, at).split('\n').length, column: 1, message });
    take(REST_OF_LINE);
  }

  function readValue(): string | undefined {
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
    if (value === undefined) return refuse('This quote is never closed');
    if (!take(BLANK)) return refuse('There is more behind the closing quote');
    return value;
  }

  if (!isValid(bytes, encoding)) {
    at = text.indexOf('\uFFFD');
    refuse(
      `A character is not valid ${encoding.toUpperCase()}, so no line is read. Save the file as UTF-8.`,
    );
    return { env: {}, mistakes };
  }
  while (at < text.length && mistakes.length < MAX_MISTAKES) {
    if (take(BLANK)) continue;
    const name = take(NAME)?.[1];
    const problem = name === undefined ? 'This line is not NAME=value' : envNameProblem(name);
    const value = problem ? refuse(problem) : readValue();
    if (name !== undefined && value !== undefined) variables.set(name, value);
  }
  return { env: Object.fromEntries(variables), mistakes };
}
