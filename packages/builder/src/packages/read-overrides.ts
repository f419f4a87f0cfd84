// Gathers a project's overrides from the places where package managers keep them.
import { isRecord } from '../project/json-file.ts';
import { fieldOf } from './edges.ts';
import type { LockFile } from './lock-files.ts';
import { type CheckValue, OverrideScope, REMOVED } from './overrides.ts';
import type { Settings } from './settings.ts';
import { parseSpec } from './spec.ts';

const SECTIONS = ['devDependencies', 'optionalDependencies', 'dependencies', 'peerDependencies'];
/** pnpm's other ways to change what is installed. */
const NOT_APPLIED = ['patchedDependencies', 'packageExtensions'];

export function readOverrides(settings: Settings, lock: LockFile | undefined): OverrideScope {
  const { manifest, pnpm } = settings;
  const declared = (name: string): unknown =>
    SECTIONS.map((section) => fieldOf(manifest, section, name)).find(
      (range) => range !== undefined,
    );
  const check: CheckValue = (keys, name, given) => {
    const value =
      typeof given === 'string' && given.startsWith('$') ? declared(given.slice(1)) : given;
    const wanted = typeof value === 'string' ? settings.fromCatalog(name, value) : undefined;
    if (
      wanted === REMOVED ||
      (wanted !== undefined && parseSpec(name, wanted, '').type !== 'unsupported')
    )
      return wanted;
    const reason =
      value === undefined
        ? `${String(given)} names none of the project's dependencies`
        : 'it is not a version from the registry or a folder of the project';
    settings.warnAt(keys, `The override of "${name}" has no effect: ${reason}.`);
    return undefined;
  };
  /** A lock file was made without the other manager's overrides, and would disagree with them. */
  function applies(key: string, manager: LockFile['manager'], value: unknown): boolean {
    if (!isRecord(value) || Object.keys(value).length === 0) return false;
    if (!lock || lock.manager === manager) return true;
    const message = `"${key}" has no effect, because ${lock.path} is used and ${lock.manager} does not read it.`;
    settings.warnAt(key.split('.'), message);
    return false;
  }

  const scope = new OverrideScope();
  if (applies('overrides', 'npm', manifest.overrides)) {
    scope.addNpmRules(manifest.overrides, ['overrides'], (keys, name, given) => {
      const value = check(keys, name, given);
      const own = keys.length === 2 && keys[1] === name ? declared(name) : undefined;
      if (typeof own === 'string' && value && value !== own) {
        const message = `The project's own "${name}" stays at "${own}". To use one version everywhere, override it with "$${name}".`;
        settings.warnAt(keys, message);
      }
      return value;
    });
  }
  if (applies('pnpm.overrides', 'pnpm', pnpm.overrides))
    scope.addPnpmRules(pnpm.overrides, ['pnpm', 'overrides'], check);
  if (applies('resolutions', 'pnpm', manifest.resolutions))
    scope.addYarnRules(manifest.resolutions, ['resolutions'], check);
  for (const key of NOT_APPLIED.filter((each) => pnpm[each]))
    settings.warnAt(
      ['pnpm', key],
      `"${key}" is not applied. Packages are used as they were published.`,
    );
  return scope;
}
