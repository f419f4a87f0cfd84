/** Whether `items` fit `pattern`, where `any` stands for any run of them. It never backtracks far. */
function fits(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  any: string,
  same: (part: string, item: string) => boolean,
): boolean {
  let [part, item, lastAny, resume] = [0, 0, -1, 0];
  while (item < items.length) {
    if (pattern[part] === any) [lastAny, resume] = [part++, item];
    else if (part < pattern.length && same(pattern[part]!, items[item]!))
      [part, item] = [part + 1, item + 1];
    else if (lastAny < 0) return false;
    else [part, item] = [lastAny + 1, ++resume];
  }
  while (pattern[part] === any) part++;
  return part === pattern.length;
}

/** Matches a path against a pattern with `*`, `?` and `**`, as tsconfig.json and package.json use. */
export function matchesGlob(path: string, pattern: string): boolean {
  return fits(pattern.split('/'), path.split('/'), '**', (part, name) =>
    fits(part, name, '*', (wanted, char) => wanted === '?' || wanted === char),
  );
}
