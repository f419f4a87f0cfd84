// `npm run soak`: the real server under mixed load on loopback, with kills. It stops by itself.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { measureNeighbour } from './neighbour.ts';
import { soak } from './soak.ts';

const folder = mkdtempSync(join(tmpdir(), 'cloche-soak-'));
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
  );
  const checks = [
    ...(await measureNeighbour(join(folder, 'neighbour'))),
    ...(await soak(join(folder, 'soak'))),
  ];
  for (const [passed, line] of checks) console.log(`${passed ? '✓' : '✗'} ${line}`);
  process.exitCode = checks.every(([passed]) => passed) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
