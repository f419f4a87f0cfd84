// pnpm-lock.yaml, versions 6 and 9. It links each package to its dependencies, and hoists nothing.
import { isRecord } from '../project/json-file.ts';
import { entriesOf, fieldOf } from './edges.ts';
import { type Lock, LockBudget, LockError, lockedPackage } from './lock.ts';
import { parseYaml } from './yaml.ts';

const SECTIONS = ['dependencies', 'optionalDependencies', 'devDependencies'];
/** `name@version`, then the peers that this copy has, each in brackets. */
const ID = /^\/?(@?[^@]+)@([^(]+)/;

/** Apart from any folder's key. Version 6 starts an id with a slash, and 9 does not. */
function keyOf(id: string): string {
  return id.startsWith('/') ? id : `/${id}`;
}

function linksOf(entry: unknown, budget: LockBudget): Map<string, string> {
  const links = SECTIONS.flatMap((section) => entriesOf(fieldOf(entry, section)));
  budget.spend(1 + links.length);
  return new Map(
    links.flatMap(([name, value]): [string, string][] => {
      const target = fieldOf(value, 'version') ?? value;
      if (typeof target !== 'string' || target.length > 4096) return [];
      const isAlias = /^[^(]+@/.test(target);
      return [[name, keyOf(isAlias ? target : `${name}@${target}`)]];
    }),
  );
}

export function readPnpmLock(text: string): Lock {
  let file: unknown;
  try {
    file = parseYaml(text);
  } catch {
    throw new LockError('it is not valid YAML');
  }
  if (!isRecord(file) || typeof file.lockfileVersion !== 'string')
    throw new LockError('it is not a lock file');
  if (!/^[69](\.|$)/.test(file.lockfileVersion))
    throw new LockError(
      `it has version ${file.lockfileVersion.slice(0, 10)}, and only 6 and 9 are read`,
    );

  const budget = new LockBudget();
  const lock: Lock = new Map();
  for (const [folder, importer] of entriesOf(file.importers ?? { '.': file })) {
    const children = linksOf(importer, budget);
    lock.set(folder === '.' ? '' : folder, {
      parent: '',
      children,
      declared: [...children.keys()],
    });
  }
  for (const [id, snapshot] of entriesOf(file.snapshots ?? file.packages)) {
    const [plainId = '', name, version] = ID.exec(id) ?? [];
    const described = file.snapshots ? fieldOf(file.packages, plainId) : snapshot;
    const pkg = lockedPackage(
      name,
      version,
      fieldOf(described, 'resolution', 'integrity'),
      new Map(),
    );
    if (pkg) lock.set(keyOf(id), { pkg, parent: '', children: linksOf(snapshot, budget) });
  }
  return lock;
}
