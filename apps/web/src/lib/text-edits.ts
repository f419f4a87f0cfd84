export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  let [result, at] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** How many items two lists share at their start, and how many others at their end. */
export function sharedEnds<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): [number, number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}

function indexesByLine(lines: string[]): Map<string, number[]> {
  return Map.groupBy(lines.keys(), (index) => lines[index]!);
}

/**
 * Makes the change from `from` to `to` in `current`, which is `from` with later edits.
 * Undefined if those touch the same lines.
 */
export function mergeChange(from: string, to: string, current: string): string | undefined {
  if (current === from || current === to) return to;
  const [old = [], next = [], lines = []] = [from, to, current].map((text) =>
    text.split(/(\r?\n)/),
  );
  const [head, tail] = sharedEnds(old, lines);
  if (old.length !== next.length) {
    const [start, rest] = sharedEnds(old, next);
    const isAbove = old.length - rest <= head;
    if (!isAbove && start < old.length - tail) return undefined;
    const shift = isAbove ? 0 : lines.length - old.length;
    return [
      ...lines.slice(0, start + shift),
      ...next.slice(start, next.length - rest),
      ...lines.slice(old.length - rest + shift),
    ].join('');
  }

  const [were, are] = [indexesByLine(old), indexesByLine(lines)];
  const seen = new Map<string, number>();
  for (const [index, line] of old.entries()) {
    const nth = seen.get(line) ?? 0;
    seen.set(line, nth + 1);
    if (line === next[index]) continue;
    // Between the later edits, a line is known by its text and by how many like it come first.
    let at = were.get(line)?.length === are.get(line)?.length ? are.get(line)?.[nth] : undefined;
    if (index < head) at = index;
    else if (index >= old.length - tail) at = index + lines.length - old.length;
    if (at === undefined) return undefined;
    lines[at] = next[index]!;
  }
  return lines.join('');
}
