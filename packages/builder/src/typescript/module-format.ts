// What a package.json says about a file: whether it is an ES module, and whether it has side effects.
import { posix } from 'node:path';
import { type Diagnostic, matchesGlob } from '@cloche/protocol/plain';
import type { JsonFile } from '../project/json-file.ts';
import type { Scope } from './scopes.ts';

const ESM_EXPORT = /(?:^|[;}\s])export\s*(?:[{*]|(?:default|const|let|var|function|class|async)\b)/;
const COMMONJS_EXPORT = /\bmodule\.exports\b|\bexports[.[,]|\bexport\s*=/;

export function isCommonJs(text: string): boolean {
  return COMMONJS_EXPORT.test(text) && !ESM_EXPORT.test(text);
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
