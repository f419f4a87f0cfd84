// What the project's package.json files say about packages, as far as types need it.
import { ASSETS_FOLDER } from '@cloche/protocol/plain';
import { joinPath, parentOf } from '../../lib/paths.ts';
import { readJson, readSection } from '../../state/project/json.ts';
import { type ProjectRecord, isObject } from '../../storage/records.ts';

type Files = ProjectRecord['files'];

/** Of a name that is in several, the last decides, as it does for npm. */
const SECTIONS = ['peerDependencies', 'dependencies', 'optionalDependencies', 'devDependencies'];
const FOLDER = /^(?:file:|link:)(?:\.\/)?(.+?)\/?$/;

function workspaceManifests(files: Files): string[] {
  const hasWorkspaces =
    'pnpm-workspace.yaml' in files || readJson(files, 'package.json')?.workspaces;
  const isInner = (path: string): boolean =>
    path.endsWith('/package.json') && !path.startsWith(ASSETS_FOLDER);
  return hasWorkspaces ? Object.keys(files).filter(isInner) : [];
}

/** The checker has one version of each package, so the top package.json wins over a workspace's. */
export function declaredRanges(files: Files): Map<string, string> {
  const entries = [...workspaceManifests(files), 'package.json'].flatMap((path) =>
    SECTIONS.flatMap((section) => Object.entries(readSection(files, path, section))),
  );
  return new Map(
    entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  );
}

/** The folders of the packages that are inside the project, by name. */
export function ownPackages(files: Files): Map<string, string> {
  const folders = new Map<string, string>();
  for (const path of workspaceManifests(files)) {
    const name = readJson(files, path)?.name;
    if (typeof name === 'string') folders.set(name, parentOf(path));
  }
  for (const [name, range] of declaredRanges(files)) {
    const folder = FOLDER.exec(range)?.[1];
    if (folder && `${folder}/package.json` in files) folders.set(name, folder);
  }
  return folders;
}

function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(targetsOf) : [];
}

/** The same packages as TypeScript's `paths`, since the checker has no node_modules to link them into. */
export function ownPackagePaths(files: Files): Record<string, string[]> {
  const patterns = [...ownPackages(files)].flatMap(([name, folder]) => {
    const { exports, types, module, main } = readJson(files, `${folder}/package.json`) ?? {};
    const bySubpath = isObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
    const entries = exports
      ? { '.': exports }
      : { '.': [types, module, main, 'index'], './*': '*' };
    return Object.entries(bySubpath ? exports : entries).map(
      ([subpath, value]): [string, string[]] => [
        name + subpath.slice(1),
        targetsOf(value).map((target) => `./${joinPath(folder, target.replace(/^\.\//, ''))}`),
      ],
    );
  });
  return Object.fromEntries(patterns);
}
