// The types of dependencies that nothing imports yet. Only completion needs them, so they are
// fetched once it is used, and no check waits for them.
import type { TypeFiles } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { getPackageTypes } from '../../../api/catalog.ts';
import type { ProjectRecord } from '../../../storage/records.ts';
import { unusedPackages } from '../dependencies.ts';
import { lockedVersions } from '../locked-versions.ts';

type Files = ProjectRecord['files'];
type Wanted = [name: string, range: string | undefined, locked: string | undefined];

const MAX_PACKAGES = 20;

/** Those that have arrived. */
export const useSpareTypes = create<ReadonlyMap<string, TypeFiles>>(() => new Map());

const tried = new Set<string>();
let queue = Promise.resolve();
let lastAsked: unknown;

function wanted(files: Files): Wanted[] {
  const locked = lockedVersions(files);
  return [...unusedPackages(files)]
    .slice(0, MAX_PACKAGES)
    .map(([name, range]) => [name, range, locked.get(name)]);
}

/** One at a time, to leave room in the server's queue for a deploy. Each is tried once. */
export function fetchSpareTypes(files: Files): void {
  const manifest = files['package.json'] ?? '';
  if (manifest === lastAsked) return;
  lastAsked = manifest;
  queue = queue.then(async () => {
    const arrived: [string, TypeFiles][] = [];
    for (const each of wanted(files).filter((one) => !tried.has(one.join(' ')))) {
      tried.add(each.join(' '));
      const types = await getPackageTypes(...each).catch(() => undefined);
      if (types) arrived.push([each.join(' '), types]);
    }
    if (arrived.length > 0) useSpareTypes.setState((all) => new Map([...all, ...arrived]), true);
  });
}

/** By the package's name. */
export function spareTypes(files: Files): Map<string, TypeFiles> {
  const arrived = useSpareTypes.getState();
  if (arrived.size === 0) return new Map();
  return new Map(
    wanted(files).flatMap((each): [string, TypeFiles][] => {
      const types = arrived.get(each.join(' '));
      return types ? [[each[0], types]] : [];
    }),
  );
}
