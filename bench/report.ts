export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

function figure(value: number) {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function show(label: string, values: number[], unit: string) {
  const spread = `(${figure(Math.min(...values))} to ${figure(Math.max(...values))})`;
  console.log(
    `  ${label.padEnd(52)} ${figure(median(values)).padStart(7)} ${unit} ${values.length > 1 ? spread : ''}`,
  );
}

/** A missed target is reported, and is no failure: it depends on the machine. */
export function judge(label: string, value: number, { least = -Infinity, most = Infinity }) {
  const target = most === Infinity ? `at least ${least}` : `at most ${most}`;
  const mark = value >= least && value <= most ? '✓' : '✗';
  console.log(`${mark} ${label.padEnd(52)} ${figure(value).padStart(7)}, target ${target}`);
}

export async function timeMs(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One after another. */
export async function times(count: number, work: (run: number) => Promise<unknown>) {
  const all: number[] = [];
  for (let run = 0; run < count; run++) all.push(await timeMs(() => work(run)));
  return all;
}

export function check(reply, text: string) {
  if (reply.status !== 200 || reply.text !== text)
    throw new Error(`Expected "${text}", but got ${reply.status} "${reply.text.slice(0, 200)}"`);
}
