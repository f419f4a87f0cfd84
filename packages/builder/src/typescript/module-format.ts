// What a package.json says about a file: whether it is an ES module, and whether it has side effects.
import { posix } from 'node:path';
import { type Diagnostic, matchesGlob } from '@cloche/protocol/plain';
import type { JsonFile } from '../project/json-file.ts';
import type { Scope } from './scopes.ts';

const ESM_EXPORT = /(?:^|[;}\s])export\s*(?:[{*]|(?:default|const|let|var|function|class|async)\b)/;
const COMMONJS_EXPORT = /\bmodule\.exports\b|\bexports[.[,]|\bexport\s*=/;
const ESM_STATEMENT = /^(import|export)[ {*]/m;
/** Reading a larger file would slow its build, and such files are made by tools. */
const MAX_SLOPPY_CHARS = 256 * 1024;

export function isCommonJs(text: string): boolean {
  return COMMONJS_EXPORT.test(text) && !ESM_EXPORT.test(text);
}

/** A quick test, which spares most files a parse. */
export function mayBeSloppy(path: string, text: string, inPackage: boolean): boolean {
  if (/\.(mjs|[cm]?tsx?)$/.test(path) || text.length > MAX_SLOPPY_CHARS) return false;
  return !ESM_STATEMENT.test(text) && !(inPackage && /^['"]use strict['"]/m.test(text));
}

export function isFetchListener(text: string): boolean {
  return /\baddEventListener\(\s*['"](fetch|scheduled)/.test(text) && !isCommonJs(text);
}

/** Whether `"type": "module"` is about this file. Other extensions speak for themselves. */
export function isTypedAsModule(path: string, scope: Scope | undefined): boolean {
  return scope?.manifest.type === 'module' && /\.[jt]sx?$/.test(path);
}

/** Node passes over a misspelt `type` in silence, although it changes what imports mean. */
export function checkType(manifest: JsonFile): Diagnostic[] {
  const { type = 'commonjs' } = manifest.value;
  return type === 'module' || type === 'commonjs'
    ? []
    : [manifest.diagnostic(['type'], '"type" has no effect. It must be "module" or "commonjs".')];
}

/** False if the file may be left out when nothing of it is used. */
export function hasSideEffects(path: string, scope: Scope | undefined): boolean {
  const listed = scope?.manifest.sideEffects;
  if (!scope || !Array.isArray(listed)) return listed !== false;
  return listed.some((pattern) => {
    if (typeof pattern !== 'string') return false;
    // Braces and brackets are not matched, and it is safe to keep too much.
    if (/[{[]/.test(pattern)) return true;
    return matchesGlob(path, posix.join(scope.folder, pattern.includes('/') ? '' : '**', pattern));
  });
}
