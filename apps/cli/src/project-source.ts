// What "cloche deploy" is pointed at: a folder, a module or a Compute package.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { COMPUTE_MODULE, PACKAGE_FILE } from '@cloche/protocol/plain';
import { projectOf } from './built-module.ts';
import { Failure } from './failure.ts';
import { MAX_PROJECT, type ProjectFolder, readProjectFolder } from './project-folder.ts';

export interface ProjectSource {
  /** What its deployments are remembered by. */
  path: string;
  language: string | undefined;
  read(): ProjectFolder;
}

function readBuilt(file: string): Uint8Array {
  const { size } = statSync(file);
  if (size <= MAX_PROJECT.bytes) return readFileSync(file);
  throw new Failure('TOO_LARGE', `${file} is ${size} bytes, more than any server takes`);
}

function alone(file: string, name: string): ProjectFolder {
  const files = new Map([[name, readBuilt(file)]]);
  return { files, env: {}, folders: [dirname(file)], skipped: [], warnings: [] };
}

/** A project's fastly.toml, and the files that it names, go with its module. */
function inProject(file: string, root: string): ProjectFolder {
  const project = readProjectFolder(root, 'wasm');
  for (const path of project.files.keys())
    if (/^(?!assets\/).*\.(wasm|wat)$/.test(path)) project.files.delete(path);
  project.files.set(COMPUTE_MODULE, readBuilt(file));
  return { ...project, folders: [...project.folders, dirname(file)] };
}

export function resolveSource(given: string, language: string | undefined): ProjectSource {
  const found = statSync(given, { throwIfNoEntry: false });
  const isPackage = PACKAGE_FILE.test(given);
  if (!found || !(found.isDirectory() || isPackage || /\.wasm$/i.test(given)))
    throw new Failure('USAGE', `${given} is not a folder, a .wasm file or a .tar.gz package`);
  const path = realpathSync(given);
  if (found.isDirectory()) return { path, language, read: () => readProjectFolder(path, language) };

  if (language && language !== 'wasm')
    throw new Failure('USAGE', `${given} is already built, so --language ${language} cannot apply`);
  const root = isPackage ? undefined : projectOf(path);
  const name = isPackage ? basename(given) : 'module.wasm';
  const read = (): ProjectFolder => (root ? inProject(path, root) : alone(path, name));
  return { path: root ?? path, language: 'wasm', read };
}
