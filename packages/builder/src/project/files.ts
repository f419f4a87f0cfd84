import {
  ClocheError,
  type Content,
  type Diagnostic,
  type Language,
  type Limits,
  type Project,
  envNameProblem,
  normalizePath,
  overLimit,
} from '@cloche/protocol/plain';
import { takeDevVars } from './dev-vars.ts';

export const MAX_ENV_VARIABLES = 128;
export const MAX_ENV_BYTES = 64 * 1024;

/** By normalised path. */
export type Files = Map<string, Uint8Array>;

export interface CheckedProject {
  files: Files;
  language?: Language;
  env: Record<string, string>;
  /** About the files that were taken out of it. */
  warnings?: Diagnostic[];
}

function invalid(message: string): ClocheError {
  return new ClocheError('INVALID_REQUEST', message);
}

/** Buffer.from would skip over what is not base64, and quietly give other bytes. */
export function decodeContent(content: Content, name: string): Uint8Array {
  if (typeof content === 'string') return Buffer.from(content);
  const alphabet = /[-_]/.test(content.base64) ? 'base64url' : 'base64';
  try {
    return Uint8Array.fromBase64(content.base64, { alphabet });
  } catch {
    throw invalid(`${name} is not valid base64`);
  }
}

function checkEnv(env: Record<string, string>): Record<string, string> {
  const entries = Object.entries(env);
  const bytes = entries.reduce((sum, entry) => sum + Buffer.byteLength(entry.join('')), 0);
  if (entries.length > MAX_ENV_VARIABLES || bytes > MAX_ENV_BYTES) {
    throw new ClocheError(
      'TOO_LARGE',
      `env has ${entries.length} variables in ${bytes} bytes; the limit is ${MAX_ENV_VARIABLES} in ${MAX_ENV_BYTES}`,
    );
  }
  const problem = entries.map(([name]) => envNameProblem(name)).find(Boolean);
  if (problem) throw invalid(problem);
  return env;
}

export function checkFiles(entries: [string, Content | Uint8Array][], limits: Limits): Files {
  if (entries.length === 0) throw invalid('The project has no files');
  if (entries.length > limits.PROJECT_FILES) {
    throw new ClocheError(
      'TOO_LARGE',
      overLimit(`The project has ${entries.length} files`, limits, 'PROJECT_FILES'),
    );
  }

  const files: Files = new Map();
  let bytes = 0;
  for (const [given, content] of entries) {
    const path = normalizePath(given);
    if (files.has(path)) throw invalid(`The path ${JSON.stringify(path)} occurs twice`);
    const decoded =
      content instanceof Uint8Array
        ? content
        : decodeContent(content, `The content of ${JSON.stringify(path)}`);
    files.set(path, decoded);
    bytes += decoded.length;
  }
  if (bytes > limits.PROJECT_BYTES) {
    throw new ClocheError(
      'TOO_LARGE',
      overLimit(`The project is ${bytes} bytes`, limits, 'PROJECT_BYTES'),
    );
  }
  return files;
}

/** A variable that is given by name wins over one in .dev.vars. */
export function withSecrets(files: Files, given: Record<string, string> = {}): CheckedProject {
  const { env, warnings } = takeDevVars(files, 2 * MAX_ENV_BYTES);
  return { files, env: checkEnv({ ...env, ...given }), warnings };
}

export function checkProject(project: Project, limits: Limits): CheckedProject {
  const files = checkFiles(Object.entries(project.files), limits);
  return { language: project.language, ...withSecrets(files, project.env) };
}
