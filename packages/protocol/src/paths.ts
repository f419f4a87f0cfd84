import { ClocheError } from './errors.ts';

export const MAX_PATH_LENGTH = 1024;
export const ASSETS_FOLDER = 'assets/';

/**
 * The one spelling of a project path: forward slashes, no `.` or `..` parts, and composed Unicode
 * (macOS saves names decomposed).
 */
export function normalizePath(path: string): string {
  const refuse = (reason: string): ClocheError =>
    new ClocheError('INVALID_REQUEST', `The path ${JSON.stringify(path.slice(0, 200))} ${reason}`);

  if (path.length > MAX_PATH_LENGTH) {
    throw refuse(`has ${path.length} characters; the limit is ${MAX_PATH_LENGTH}`);
  }
  if (/[\p{Cc}\p{Cs}]/u.test(path)) throw refuse('has a control character or broken Unicode');
  const slashed = path.replaceAll('\\', '/');
  if (slashed.startsWith('/')) throw refuse('is absolute');
  if (/(^|\/)\.{0,2}$/.test(slashed)) throw refuse('does not name a file');

  const parts: string[] = [];
  for (const part of slashed.split('/')) {
    if (part === '..') {
      if (parts.pop() === undefined) throw refuse('leaves the project');
    } else if (part !== '' && part !== '.') {
      parts.push(part);
    }
  }
  const normal = parts.join('/').normalize('NFC');
  if (/^[a-z]:/i.test(normal)) throw refuse('is absolute');
  return normal;
}
