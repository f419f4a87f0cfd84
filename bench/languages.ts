import { runInNewContext } from 'node:vm';
import { readExamples } from '@cloche/examples';
import { loopProject } from './loops.ts';
import { FIB } from './programs.ts';
import { check, judge, median, show, times } from './report.ts';
import { startCloche } from './servers.ts';

const DEPLOYS = 9;
const LOOP_BUILDS = 3;
const STARTERS = {
  typescript: 'hello',
  c: 'c-hello',
  rust: 'rust-hello',
  assemblyscript: 'assemblyscript-hello',
  wasm: 'wat-hello',
};

/** The first deploy loads the compiler. */
async function measure(label: string, deploy: (run: number) => Promise<unknown>) {
  const [first, ...later] = await times(1 + DEPLOYS, deploy);
  show(`${label}: first deploy`, [first], 'ms');
  show(`${label}: later deploys`, later, 'ms');
}

/** Nothing is cached, and the first build loads the compiler. All compilers must give one answer. */
async function measureLoops() {
  const baseline = process.env.CLOCHE_BENCH_BASELINE;
  let answer: string | undefined;
  async function timeBuilds(label: string, server) {
    const all = await times(LOOP_BUILDS, async (run) => {
      const reply = await (await server.deploy(loopProject(run))).get();
      check(reply, (answer ??= /^Sum \d+$/.exec(reply.text)?.[0] ?? 'a sum'));
    });
    await server.kill();
    show(`49 C files of loops: ${label}`, all, 'ms');
    return median(all);
  }

  const ample = { LIMIT_BUILD_MS: 600_000 };
  const before = baseline && (await timeBuilds('baseline', await startCloche(ample, baseline)));
  const bundled = await timeBuilds(
    'bundled clang',
    await startCloche({ ...ample, CLANG: 'bundled' }),
  );
  const server = await startCloche(ample);
  const { kind, version, reason } = (await server.api('/api/about')).json.clang;
  if (kind !== 'system') return console.log(`  The system's clang is not measured. ${reason}`);
  const system = await timeBuilds(`the system's clang ${version}`, server);
  judge(
    `49 C files: system's clang / ${before ? 'baseline' : 'bundled'}`,
    system / (before || bundled),
    { most: 0.33 },
  );
}

export async function measureLanguages() {
  await measureLoops();
  const server = await startCloche();
  async function deploy(files, word: string) {
    const { status, text } = await (await server.deploy(files)).get();
    if (status !== 200 || !text.includes(word)) throw new Error(`Expected "${word}" in: ${text}`);
  }

  for (const language of (await server.api('/api/health')).json.languages) {
    const { files } = readExamples().find(({ name }) => name === STARTERS[language])!.project;
    // With the example's page, the host would answer for the program.
    const sources = Object.entries(files).filter(([path]) => !path.startsWith('assets/'));
    // Each source differs from the last, so that no cache has it.
    await measure(language, (run) => {
      const edited = sources.map(([path, text]) => [
        path,
        (text as string).replaceAll('Hello', `Hi #${run}`),
      ]);
      return deploy(Object.fromEntries(edited), `Hi #${run}`);
    });
  }

  const unit = (n: number, value: number) =>
    `#include <string.h>\nint f${n}(char *s) { return strlen(s) + ${value}; }`;
  const units = Object.fromEntries(
    Array.from({ length: 49 }, (_, n) => [`src/f${n}.c`, unit(n, 0)]),
  );
  await measure('c, one of 50 files edited', (run) =>
    deploy({ ...units, 'src/main.c': `${unit(49, run)}\nvoid run(void) {}` }, ''),
  );

  const app = await server.deploy(`${FIB} export default () => new Response(String(fib(27)));`);
  show('fib(27) in a guest', await times(9, async () => check(await app.get(), '196418')), 'ms');
  // Inside a function, because a context's globals are slow to look up.
  const onV8 = async () => runInNewContext(`(() => { ${FIB} return fib(27); })()`);
  show('fib(27) on V8', await times(9, onV8), 'ms');
}
