// Among the entries of any one folder, imports must go one way. A subfolder counts as a whole, so
// `a/x.ts → b/y.ts` and `b/z.ts → a/w.ts` are a cycle, although no file imports itself.

/** Paths are from the repository's root, with forward slashes. */
export interface Import {
  from: string;
  to: string;
}

type Graph = Map<string, Map<string, Import>>;

/** The two neighbouring entries that an import runs between, where its paths part. */
function entriesOf({ from, to }: Import): [string, string] {
  const [source, target] = [from.split('/'), to.split('/')];
  const depth = source.findIndex((name, index) => name !== target[index]) + 1;
  return [source.slice(0, depth).join('/'), target.slice(0, depth).join('/')];
}

/** The shortest chain of imports from an entry back to itself. */
function shortestCycle(graph: Graph, start: string): Import[] | undefined {
  const chains = new Map<string, Import[]>([[start, []]]);
  for (const [entry, chain] of chains) {
    for (const [next, example] of graph.get(entry) ?? []) {
      if (next === start) return [...chain, example];
      if (!chains.has(next)) chains.set(next, [...chain, example]);
    }
  }
  return undefined;
}

/** Each cycle once, as one import for each of its steps. Cycles of files alone are left out. */
export function findFolderCycles(imports: Import[]): Import[][] {
  const graph: Graph = new Map();
  const folders = new Set<string>();
  for (const each of imports.filter(({ from, to }) => from !== to)) {
    const [source, target] = entriesOf(each);
    graph.getOrInsert(source, new Map()).getOrInsert(target, each);
    if (source !== each.from) folders.add(source);
  }
  const cycles = new Map<string, Import[]>();
  for (const folder of folders) {
    const cycle = shortestCycle(graph, folder);
    const members = cycle?.map((each) => entriesOf(each)[0]).sort();
    if (cycle) cycles.getOrInsert(String(members), cycle);
  }
  return [...cycles.values()];
}
