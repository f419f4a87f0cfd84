import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import {
  COMPUTE_MODULE,
  DEV_VARS,
  FASTLY_MANIFEST,
  LOCK_FILES,
  PREBUILT_MODULES,
  PUBLIC_ENV_FILES,
  UNWANTED_PATH,
  publicEnvOf,
  readEnvFile,
  sourceEncoding,
} from '@cloche/protocol/plain';
import ignore, { type Ignore } from 'ignore';
import { isBuildOutput, isModuleWanted } from './built-module.ts';
import { parseEnvFile } from './env-file.ts';
import { Failure } from './failure.ts';
import { publishedPaths } from './published-paths.ts';
import { wranglerPaths } from './wrangler-paths.ts';

/** The most that a server can be set to take. Its own limits are likely lower, and it says so. */
export const MAX_PROJECT = { files: 100_000, bytes: 128 * 1024 * 1024 };

export interface ProjectFolder {
  files: Map<string, Uint8Array>;
  env: Record<string, string>;
  /** Those that were looked into. */
  folders: string[];
  /** Links that were not followed. */
  skipped: string[];
  /** About what was left out. */
  warnings: string[];
}

interface Rules {
  base: string;
  patterns: Ignore;
}

function slashed(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/');
}

function rulesIn(base: string): Rules[] {
  const path = join(base, '.gitignore');
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  const bytes = readFileSync(path);
  const lines = new TextDecoder(sourceEncoding(bytes)).decode(bytes).split(/\r\n?|\n/);
  return [{ base, patterns: ignore({ ignorecase: process.platform !== 'linux' }).add(lines) }];
}

/** The nearest file that has a word on it decides. */
function isIgnored(rules: Rules[], path: string, isFolder: boolean): boolean {
  const verdicts = rules.map(({ base, patterns }) =>
    patterns.test(slashed(base, path) + (isFolder ? '/' : '')),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** Those of the repository around the folder, unless they ignore the very folder that was asked for. */
function rulesAbove(root: string): Rules[] {
  const rules: Rules[] = [];
  for (let folder = root; !existsSync(join(folder, '.git'));) {
    if (folder === dirname(folder)) return [];
    rules.unshift(...rulesIn((folder = dirname(folder))));
  }
  return rules.filter((each) => !isIgnored([each], root, true));
}

/** Only a link to a file that could itself be uploaded, so that none leads to a secret. */
function isSafeLink(root: string, path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const target = slashed(root, realpathSync(path));
  return !target.startsWith('../') && !isAbsolute(target) && !UNWANTED_PATH.test(target);
}

export function readProjectFolder(root: string, language?: string): ProjectFolder {
  const project: ProjectFolder = {
    files: new Map(),
    env: {},
    folders: [],
    skipped: [],
    warnings: [],
  };
  const named = [...wranglerPaths(root), ...publishedPaths(root)];
  const ignoredModules = new Map<string, string>();
  let bytes = 0;
  function add(path: string, name: string): void {
    bytes += statSync(path).size;
    if (bytes > MAX_PROJECT.bytes || project.files.size >= MAX_PROJECT.files) {
      const seen = `With ${name}, the project has ${project.files.size + 1} files and ${bytes} bytes`;
      throw new Failure(
        'TOO_LARGE',
        `${seen}, more than any server takes. Name what to leave out in .gitignore.`,
      );
    }
    project.files.set(name, readFileSync(path));
  }
  /** In an ignored folder, only what leads to a named path is looked at. */
  function walk(folder: string, outer: Rules[], inIgnored = false): void {
    const rules = [...outer, ...rulesIn(folder)];
    project.folders.push(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      const name = slashed(root, path);
      // A lock file decides the versions on this machine, whether or not it is committed.
      const ignored =
        ![...LOCK_FILES, 'deno.lock'].includes(name) &&
        (inIgnored || isIgnored(rules, path, entry.isDirectory()));
      const isNamed = named.includes(name);
      const leadsOn = [...named, ...PREBUILT_MODULES].some((each) => each.startsWith(`${name}/`));
      if (ignored && !isNamed && entry.isFile() && PREBUILT_MODULES.includes(name))
        ignoredModules.set(name, path);
      if (UNWANTED_PATH.test(name) || (ignored && !isNamed && !leadsOn)) continue;
      if (!isNamed && !leadsOn && isBuildOutput(root, path)) continue;
      if (entry.isDirectory()) walk(path, ignored && isNamed ? [] : rules, ignored && !isNamed);
      else if (ignored && !isNamed) continue;
      else if (entry.isFile() || isSafeLink(root, path)) add(path, name);
      else project.skipped.push(name);
    }
  }
  walk(root, rulesAbove(root));
  for (const [name, path] of ignoredModules) {
    if (isModuleWanted(project.files, statSync(path).size, language)) add(path, name);
    else if (name === COMPUTE_MODULE && project.files.has(FASTLY_MANIFEST))
      project.warnings.push(
        `${name} was left out, and the sources are built. To run the module, deploy that file.`,
      );
  }

  const read = (name: string): Uint8Array =>
    statSync(join(root, name), { throwIfNoEntry: false })?.isFile()
      ? readFileSync(join(root, name))
      : new Uint8Array();
  const { env, mistakes } = readEnvFile(DEV_VARS, read(DEV_VARS));
  const forBrowser = PUBLIC_ENV_FILES.flatMap((name) =>
    Object.entries(publicEnvOf(readEnvFile(name, read(name)).env)),
  );
  project.env = {
    ...env,
    ...parseEnvFile('.env', read('.env')),
    ...Object.fromEntries(forBrowser),
  };
  for (const { file, line, message } of mistakes)
    project.warnings.push(`${file}:${line} was left out: ${message}`);
  return project;
}
