// The project's files are the whole file system, and its top is `/`.
import { type FileStatus, projectFiles } from '../../engine-api.ts';
import { errors } from './errors.ts';

export type Path = string | URL;

let workingFolder = '';

const FAILURES = {
  ENOENT: [errors.NotFound, 'No such file or directory (os error 2)'],
  ENOTDIR: [errors.NotADirectory, 'Not a directory (os error 20)'],
  EISDIR: [errors.IsADirectory, 'Is a directory (os error 21)'],
  EINVAL: [Error, 'Invalid argument (os error 22)'],
} as const;

export function fileError(code: keyof typeof FAILURES, verb: string, given: Path): Error {
  const [type, text] = FAILURES[code];
  return Object.assign(new type(`${text}: ${verb} '${String(given)}'`), { code });
}

function toText(given: Path): string {
  if (typeof given === 'string') return given;
  if (given instanceof URL && given.protocol === 'file:') return decodeURIComponent(given.pathname);
  throw new TypeError('A path must be a string or a file: URL');
}

/** As `projectFiles` writes it. */
export function resolvePath(given: Path): string {
  const text = toText(given);
  const parts: string[] = [];
  for (const part of (text.startsWith('/') ? text : `${workingFolder}/${text}`).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function find(
  given: Path,
  verb: string,
  kind?: 'file' | 'folder',
): FileStatus & { path: string } {
  const path = resolvePath(given);
  const status = given === '' ? undefined : projectFiles.stat(path);
  if (!status) throw fileError('ENOENT', verb, given);
  if (kind && status.isDirectory !== (kind === 'folder'))
    throw fileError(status.isDirectory ? 'EISDIR' : 'ENOTDIR', verb, given);
  return { ...status, path };
}

export function cwd(): string {
  return `/${workingFolder}`;
}

export function chdir(given: Path): void {
  workingFolder = find(given, 'chdir', 'folder').path;
}

export function fileUrl(path: string): string {
  return new URL(`file:///${path.replace(/[%#?]/g, encodeURIComponent)}`).href;
}
