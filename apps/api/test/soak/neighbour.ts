import { DEFAULT_LIMITS } from '@cloche/protocol';
import { handler } from '../support/client.ts';
import { spawnServer } from '../support/process.ts';

const DURATION_MS = 10_000;

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** How long a neighbour waits while four requests spin, under the default limits. */
export async function measureNeighbour(DATA_DIR: string) {
  const server = await spawnServer({ DATA_DIR });
  try {
    const neighbour = await server.deploy(
      handler(`return Response.json(await env.KV.increment('n'))`),
    );
    const culprits = await Promise.all(
      Array.from({ length: 4 }, () => server.deploy(handler('for (;;);'))),
    );
    const end = performance.now() + DURATION_MS;
    const faults = new Set();
    const spinning = culprits.map(async (app) => {
      while (performance.now() < end) faults.add((await app.get()).fault);
    });
    const times: number[] = [];
    let right = true;
    while (performance.now() < end) {
      const started = performance.now();
      right &&= (await neighbour.get()).json === times.length + 1;
      times.push(performance.now() - started);
    }
    await Promise.all(spinning);
    const slowest = Math.max(...times);
    const passed =
      right && slowest < DEFAULT_LIMITS.CPU_MS / 10 && [...faults].join() === 'CPU_LIMIT';
    return [
      [
        passed,
        `Beside four spinning requests: ${times.length} replies, median ${median(times).toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms`,
      ],
    ];
  } finally {
    await server.kill();
  }
}
