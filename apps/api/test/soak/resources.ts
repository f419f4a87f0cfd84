// What a node holds, read from Linux's /proc.
import { readFileSync, readdirSync, readlinkSync } from 'node:fs';
import { median } from './neighbour.ts';

/** How far the last tenth may lie above the second. Pools of connections and heaps both breathe. */
const SLACK = {
  'memory in MiB': (before) => before * 0.1,
  sockets: () => 4,
  descriptors: () => 4,
};

function targetOf(link: string) {
  try {
    return readlinkSync(link);
  } catch {
    return 'closed';
  }
}

/** Memory is the proportional set size, which counts a page that instances share only once. */
export function measure(pid: number) {
  const open = readdirSync(`/proc/${pid}/fd`).map((fd) => targetOf(`/proc/${pid}/fd/${fd}`));
  const [, kiB] = /^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'));
  return {
    'memory in MiB': Math.round(kiB / 1024),
    sockets: open.filter((target) => target.startsWith('socket:')).length,
    descriptors: open.length,
  };
}

/** `tenths` has the samples of each tenth of the run, from the second on. */
export function judgeGrowth(label: string, tenths) {
  return Object.entries(SLACK).map(([name, slack]) => {
    const medians = tenths.map((samples) => median(samples.map((sample) => sample[name])));
    return [
      medians.at(-1) <= medians[0] + slack(medians[0]),
      `${label}, ${name} from the second tenth to the last: ${medians.join(', ')}`,
    ];
  });
}
