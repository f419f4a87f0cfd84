// What the right-hand side of a dependency asks for, read as npm reads it.
import { posix } from 'node:path';
import { jsrPackage } from '@cloche/protocol/plain';
import { LRUCache } from 'lru-cache';
import npa from 'npm-package-arg';
import semver from 'semver';
import { isPackageName } from './package.ts';

/** `name` differs from the dependency's for an alias. `range` may also be a tag. */
export interface RegistrySpec {
  type: 'version' | 'range' | 'tag';
  name: string;
  range: string;
}

export type Spec =
  | RegistrySpec
  | { type: 'workspace'; name: string }
  /** A folder or a tarball, by its path from the top of the project. */
  | { type: 'path'; path: string }
  /** It would fetch from where the user says, or is not understood. */
  | { type: 'unsupported' };

const UNSUPPORTED: Spec = { type: 'unsupported' };
const MAX_SPEC_CHARS = 1024;
const PATH = /^(?:file:|link:|portal:|workspace:(?=\.)|(?=\.\.?[/\\]))(.*)$/;

/** Every build asks about the same few thousand ranges, and parsing them is most of its work here. */
const specs = new LRUCache<string, Spec>({ max: 10_000 });
const verdicts = new WeakMap<RegistrySpec, Map<string, boolean>>();
const MAX_VERDICTS = 20;

function parseRegistrySpec(name: string, text: string): Spec {
  try {
    const parsed = npa.resolve(name, text || '*');
    const {
      type,
      name: real,
      fetchSpec,
    } = 'subSpec' in parsed ? (parsed.subSpec as npa.Result) : parsed;
    const fromRegistry = type === 'version' || type === 'range' || type === 'tag';
    return fromRegistry && real && isPackageName(real)
      ? { type, name: real, range: fetchSpec || '*' }
      : UNSUPPORTED;
  } catch {
    return UNSUPPORTED;
  }
}

/** `folder` is that of the project's package.json which says it. A downloaded package has none. */
export function parseSpec(name: string, given: string, folder?: string): Spec {
  const key = `${name.length} ${name}${given}`;
  const known = specs.get(key);
  if (known) return known;
  const text = given.trim();
  if (text.length > MAX_SPEC_CHARS || !isPackageName(name)) return UNSUPPORTED;
  const relative = PATH.exec(text)?.[1]?.replaceAll('\\', '/');
  if (relative !== undefined) {
    const path = posix.join(folder ?? '', relative).replace(/\/$/, '');
    const outside = /^(\/|~|[a-z]:)/i.test(relative) || /^\.\.?(\/|$)/.test(path);
    return folder === undefined || outside ? UNSUPPORTED : { type: 'path', path };
  }
  if (text.startsWith('workspace:')) {
    const alias = /^workspace:(@?[^@]+)@/.exec(text)?.[1];
    return folder === undefined ? UNSUPPORTED : { type: 'workspace', name: alias ?? name };
  }
  // pnpm and Yarn write a package of JSR as jsr:^1, or as jsr:@std/http@^1.
  const onJsr =
    text.startsWith('jsr:') && jsrPackage(text.slice(4).replace(/^(?!@)/, () => `${name}@`));
  const spec = parseRegistrySpec(name, onJsr ? `npm:${onJsr.name}@${onJsr.range ?? '*'}` : text);
  if (given === text) specs.set(key, spec);
  return spec;
}

export function satisfies(version: string, range: string): boolean {
  return range === '*' || semver.satisfies(version, range, { loose: true });
}

/** As for npm, any version that is already there will do for a tag. */
export function allows(spec: RegistrySpec, found: { name: string; version: string }): boolean {
  if (found.name !== spec.name) return false;
  if (spec.type === 'tag') return true;
  const known = verdicts.getOrInsertComputed(spec, () => new Map());
  if (known.size > MAX_VERDICTS) known.clear();
  return known.getOrInsertComputed(found.version, (version) => satisfies(version, spec.range));
}

export function intersects(first: string, second: string): boolean {
  try {
    return semver.intersects(first, second, { loose: true });
  } catch {
    return false;
  }
}
