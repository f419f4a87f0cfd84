import { runInNewContext } from 'node:vm';
import { readExamples } from '@cloche/examples';
import { FIB } from './programs.ts';
import { check, show, times } from './report.ts';
import { startCloche } from './servers.ts';

const DEPLOYS = 9;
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

export async function measureLanguages() {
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
