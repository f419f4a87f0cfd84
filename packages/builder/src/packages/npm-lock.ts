// package-lock.json and npm-shrinkwrap.json, versions 1 to 3.
import { isRecord } from '../project/json-file.ts';
import { PACKAGE_LIMITS } from './bounds.ts';
import { edgesOf, entriesOf } from './edges.ts';
import { type Lock, LockBudget, LockError, lockedPackage } from './lock.ts';
import { splitSpecifier } from './package.ts';

type Row = [path: string, entry: unknown];

const FOLDER = 'node_modules/';

/** Version 1 nests what the later ones list by path. */
function* flatten(dependencies: unknown, above: string, depth: number): Generator<Row> {
  if (depth > PACKAGE_LIMITS.treeDepth) return;
  for (const [name, entry] of entriesOf(dependencies)) {
    if (!isRecord(entry)) continue;
    const path = above + FOLDER + name;
    const alias = String(entry.version).startsWith('npm:')
      ? splitSpecifier(String(entry.version))
      : undefined;
    const version = alias?.range ?? entry.version;
    yield [
      path,
      {
        ...entry,
        name: alias?.name,
        version,
        dependencies: entry.requires,
        inBundle: entry.bundled,
      },
    ];
    yield* flatten(entry.dependencies, `${path}/`, depth + 1);
  }
}

export function readNpmLock(text: string): Lock {
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch {
    throw new LockError('it is not valid JSON');
  }
  if (!isRecord(file) || !(file.lockfileVersion ?? file.packages ?? file.dependencies))
    throw new LockError('it is not a lock file');
  if (Number(file.lockfileVersion) > 3)
    throw new LockError(`it has version ${Number(file.lockfileVersion)}, and only 1 to 3 are read`);

  const rows = isRecord(file.packages)
    ? entriesOf(file.packages)
    : [...flatten(file.dependencies, '', 1)];
  const budget = new LockBudget();
  const lock: Lock = new Map([['', { parent: '', children: new Map<string, string>() }]]);
  // Each comes after the one that it is inside.
  for (const [path, entry] of rows.sort(([a], [b]) => a.length - b.length)) {
    if (!isRecord(entry) || entry.link) continue;
    budget.spend(1);
    const at = `/${path}`.lastIndexOf(`/${FOLDER}`);
    if (at < 0) {
      lock.set(path, {
        parent: '',
        children: new Map(),
        declared: [...edgesOf(entry, true).keys()],
      });
      continue;
    }
    const [parent, name] = [path.slice(0, Math.max(0, at - 1)), path.slice(at + FOLDER.length)];
    const elsewhere = typeof entry.resolved === 'string' && /^(git|file:)/.test(entry.resolved);
    const tooDeep = path.split(FOLDER).length > PACKAGE_LIMITS.treeDepth;
    const pkg = lockedPackage(entry.name ?? name, entry.version, entry.integrity, edgesOf(entry));
    const above = lock.get(parent);
    if (!pkg || !above || elsewhere || tooDeep) continue;
    budget.spend(pkg.edges.size);
    above.children.set(name, path);
    lock.set(path, { pkg, parent, children: new Map() });
  }
  return lock;
}
