// The variables that browser code can read. They are public, so only Vite's prefix admits one.
import {
  type Diagnostic,
  PUBLIC_ENV_FILES,
  publicEnvOf,
  readEnvFile,
} from '@cloche/protocol/plain';
import type { Files } from '../project/files.ts';
import { placeOf } from '../project/source-text.ts';

const MAX_FILE_BYTES = 128 * 1024;
const VITE_OWN = { MODE: 'production', BASE_URL: '/', PROD: true, DEV: false, SSR: false };

/** Those of `env` win over those in files. */
export function readPublicEnv(
  files: Files,
  root: string,
  given: Record<string, string> = {},
): Record<string, string> {
  const inFiles = PUBLIC_ENV_FILES.flatMap((name) => {
    const bytes = files.get(root + name);
    return bytes && bytes.length <= MAX_FILE_BYTES
      ? Object.entries(readEnvFile(name, bytes).env)
      : [];
  });
  return publicEnvOf({ ...Object.fromEntries(inFiles), ...given });
}

function definitions(env: Record<string, unknown>): [string, string][] {
  return Object.entries(env)
    .filter(([name]) => /^\w+$/.test(name))
    .map(([name, value]) => [`import.meta.env.${name}`, JSON.stringify(value)]);
}

export function browserDefinitions(env: Record<string, string>): Record<string, string> {
  const all = { ...VITE_OWN, ...env };
  return {
    ...Object.fromEntries(definitions(all)),
    'import.meta.env': JSON.stringify(all),
    'import.meta.hot': 'undefined',
    'process.env.NODE_ENV': '"production"',
    'process.env': '{}',
  };
}

/** A module that the program shares with a page reads the same values. */
export function programDefinitions(env: Record<string, string>): Record<string, string> {
  return Object.fromEntries(definitions(env));
}

export function explainUnset(name: string): string {
  return name.startsWith('VITE_')
    ? `${name} is not set. Add it to the project's env.`
    : `${name} is undefined in the browser, which gets only the variables whose names begin with VITE_.`;
}

/** Replaces `%VITE_NAME%` in a page, and keeps its lines where they are. */
export function fillPage(
  file: string,
  html: string,
  env: Record<string, string>,
  warn: (warning: Diagnostic) => void,
): string {
  const all = new Map(Object.entries({ ...VITE_OWN, ...env }));
  const unset = new Set<string>();
  return html.replace(/%(VITE_\w+|MODE|BASE_URL)%/g, (whole, name: string, at: number) => {
    if (all.has(name))
      return String(all.get(name)).replace(/[<>"'\r\n]/g, (char) => `&#${char.charCodeAt(0)};`);
    if (unset.size < 20 && !unset.has(name))
      warn({ ...placeOf(file, html, at), message: explainUnset(name) });
    unset.add(name);
    return whole;
  });
}

/** For each variable that a source reads, and that will be undefined. */
export function unsetVariables(
  file: string,
  code: string,
  definitions: Record<string, string>,
): Diagnostic[] {
  const reads = code
    .matchAll(/\bimport\.meta\.env\.([A-Z]\w*)\b(?!\s*(\?|\|\||&&|[=!]=))/g)
    .filter(([whole]) => !Object.hasOwn(definitions, whole))
    .take(10);
  return Array.from(reads, ({ 1: name = '', index }) => ({
    ...placeOf(file, code, index),
    message: explainUnset(name),
  }));
}
