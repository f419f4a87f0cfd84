// `npm run soak -- [phase…] [--requests N]`: real servers under mixed load on loopback, with kills
// and failovers. It stops by itself.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { HAS_REDIS } from '../support/tools.ts';
import { measureNeighbour } from './neighbour.ts';
import { soak } from './soak.ts';
import { startOneNode, startTwoNodes } from './topologies.ts';

const PHASES = {
  neighbour: (folder) => measureNeighbour(folder),
  sqlite: (folder, requests = 100_000) => soak(startOneNode, folder, requests),
  redis: (folder, requests = 1_000_000) => soak(startTwoNodes, folder, requests),
};

function refuse(message: string) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { requests: { type: 'string' } },
  allowPositionals: true,
});
const chosen = positionals.length > 0 ? positionals : Object.keys(PHASES);
const requests = values.requests === undefined ? undefined : Number(values.requests);
if (process.platform !== 'linux')
  refuse("The soak reads the servers' memory from /proc, so it needs Linux.");
if (!chosen.every((name) => Object.hasOwn(PHASES, name)))
  refuse(`The phases are ${Object.keys(PHASES).join(', ')}.`);
if (requests !== undefined && !(requests > 0 && requests % 10_000 === 0))
  refuse('--requests must be a multiple of 10000.');
if (chosen.includes('redis') && !HAS_REDIS)
  refuse('Install redis-server and redis-sentinel, or run: npm run soak -- neighbour sqlite');

const folder = mkdtempSync(join(tmpdir(), 'cloche-soak-'));
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
  );
  for (const name of chosen) {
    console.log(`\n${name}`);
    for (const [passed, line] of await PHASES[name](join(folder, name), requests)) {
      console.log(`${passed ? '✓' : '✗'} ${line}`);
      if (!passed) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
