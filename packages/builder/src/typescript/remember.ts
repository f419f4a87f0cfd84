import { LRUCache } from 'lru-cache';

/** For all that is remembered in a build process, counting each text and its result. */
const MAX_CHARS = 32 * 1024 * 1024;
const ENTRY_CHARS = 200;

const results = new LRUCache<string, Map<string, string>>({
  maxSize: MAX_CHARS,
  ttl: 5 * 60_000,
  updateAgeOnGet: true,
});

/**
 * For a step that parses a file to change it, which a redeploy would repeat for each unchanged one.
 * `step` must name all else that decides the result.
 */
export function remembered(step: string, text: string, change: () => string): string {
  const steps = results.get(text) ?? new Map<string, string>();
  const known = steps.get(step);
  if (known !== undefined) return known;
  const result = change();
  const all = new Map(steps).set(step, result);
  let size = text.length;
  for (const [name, each] of all)
    size += ENTRY_CHARS + name.length + (each === text ? 0 : each.length);
  results.set(text, all, { size });
  return result;
}
