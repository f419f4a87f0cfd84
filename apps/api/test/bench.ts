// `npm run bench`: deploys and requests in each language, timed against a real server on loopback.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readExamples } from '@cloche/examples';
import { spawnServer } from './support/process.ts';

const DEPLOYS = 9;
const REQUESTS = 500;
const STARTERS = {
  typescript: 'hello',
  c: 'c-hello',
  rust: 'rust-hello',
  assemblyscript: 'assemblyscript-hello',
  wasm: 'wat-hello',
};

const dataDir = mkdtempSync(join(tmpdir(), 'cloche-bench-'));
const server = await spawnServer({ DATA_DIR: dataDir });

async function medianMs(count: number, work: (run: number) => Promise<unknown>) {
  const times: number[] = [];
  for (let run = 0; run < count; run++) {
    const start = performance.now();
    await work(run);
    times.push(performance.now() - start);
  }
  return Number(times.sort((a, b) => a - b)[count >> 1].toFixed(1));
}

async function visit(app) {
  const { status, text } = await app.get();
  if (status !== 200) throw new Error(text);
}

async function measureStarter(name: string) {
  const { files } = readExamples().find((example) => example.name === name)!.project;
  let app;
  let edits = 0;
  // Each source differs from the last, so that no cache has it.
  async function deploy() {
    const edited = Object.entries(files).map(([path, text]) => [
      path,
      (text as string).replace('Hello', `Hi ${++edits}`),
    ]);
    await visit((app = await server.deploy(Object.fromEntries(edited))));
  }
  return {
    'first deploy, ms': await medianMs(1, deploy),
    'later deploys, ms': await medianMs(DEPLOYS, deploy),
    'request, ms': await medianMs(REQUESTS, () => visit(app)),
  };
}

async function measureFiftyFiles() {
  const unit = (n: number, value: number) =>
    `#include <string.h>\nint f${n}(char *s) { return strlen(s) + ${value}; }`;
  const files = Object.fromEntries(
    Array.from({ length: 49 }, (_, n) => [`src/f${n}.c`, unit(n, 0)]),
  );
  const deploy = async (run: number) =>
    visit(await server.deploy({ ...files, 'src/main.c': `${unit(49, run)}\nvoid run(void) {}` }));
  return {
    'first deploy, ms': await medianMs(1, () => deploy(-1)),
    'later deploys, ms': await medianMs(DEPLOYS, deploy),
  };
}

try {
  const rows = {};
  for (const language of (await server.api('/api/health')).json.languages)
    rows[language] = await measureStarter(STARTERS[language]);
  console.table({ ...rows, 'c, one of 50 files edited': await measureFiftyFiles() });
} finally {
  await server.kill('SIGTERM');
  rmSync(dataDir, { recursive: true });
}
