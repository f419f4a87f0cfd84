import { nameOf } from '../../lib/paths.ts';

function hasInOrder(text: string, letters: string): boolean {
  let at = 0;
  for (const letter of letters) if ((at = text.indexOf(letter, at) + 1) === 0) return false;
  return true;
}

/** The paths that have the query's letters in order. A match in the name beats one in a folder. */
export function matchPaths(paths: string[], typed: string): string[] {
  const query = typed.toLowerCase().replace(/\s/g, '');
  const rank = (path: string): number => {
    const name = nameOf(path);
    return [
      name.startsWith(query),
      name.includes(query),
      path.includes(query),
      hasInOrder(name, query),
      hasInOrder(path, query),
    ].indexOf(true);
  };
  return paths
    .map((path) => ({ path, rank: rank(path.toLowerCase()) }))
    .filter((match) => match.rank >= 0)
    .sort((a, b) => a.rank - b.rank || a.path.localeCompare(b.path))
    .map(({ path }) => path);
}
