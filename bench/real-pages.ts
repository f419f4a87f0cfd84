import { type Contender, race } from './load.ts';
import { PAGES, entryOf, pathOf, projectOf, replyOf, startPagesRegistry } from './pages/index.ts';
import { PROGRAMS } from './programs.ts';
import { judge, median } from './report.ts';
import { startCloche, startWasmtime, startWorkerd, wasmtimeVersion } from './servers.ts';

const SIZES = ['small', 'large'];

async function enlist(server: string, appOf: (page: string) => unknown) {
  const all: Record<string, Contender> = {};
  for (const page of PAGES) {
    const [app, body] = [await appOf(page), await replyOf(page)];
    all[`${page}: ${server}`] = { apps: [app], body, path: pathOf(page) };
  }
  return all;
}

async function enlistCloche(name: string, registry: string, checkout?: string) {
  const server = await startCloche({ NPM_REGISTRY: registry }, checkout);
  const deploy = (pages: string[]) => server.deploy(projectOf(entryOf(pages)));
  const large = await deploy(PAGES);
  const hello = await server.deploy(PROGRAMS.hello.source('Hello'));
  return {
    [`hello: ${name}`]: { apps: [hello], body: 'Hello' },
    ...(await enlist(`${name}, small`, (page) => deploy([page]))),
    ...(await enlist(`${name}, large`, () => large)),
  };
}

/** A peer gets the large bundle. Neither copies a program for a request, so its size costs them nothing. */
async function enlistPeer(name: string, start: (source: string) => Promise<{ url: string }>) {
  const [large, hello] = [await start(entryOf(PAGES)), await start(PROGRAMS.hello.source('Hello'))];
  return {
    [`hello: ${name}`]: { apps: [hello], body: 'Hello' },
    ...(await enlist(name, () => large)),
  };
}

export async function measurePages() {
  const [baseline, wasmtime] = [process.env.CLOCHE_BENCH_BASELINE, wasmtimeVersion()];
  console.log(`  ${wasmtime ?? 'wasmtime is left out. Install it, or set CLOCHE_BENCH_WASMTIME.'}`);
  const registry = await startPagesRegistry();
  const contenders = Object.entries({
    ...(await enlistCloche('Cloche', registry.url)),
    ...(baseline && (await enlistCloche('baseline', registry.url, baseline))),
    ...(wasmtime && (await enlistPeer('wasmtime', startWasmtime))),
    ...(await enlistPeer('workerd', startWorkerd)),
  });
  registry.close();
  // Those that are compared run one after another.
  const sorted = contenders.toSorted(([a], [b]) => a.split(':')[0].localeCompare(b.split(':')[0]));
  // Each waits long for its turn, in which time Cloche and its baseline let go of their instances.
  const rates = await race(sorted, { rounds: 3, seconds: 1, leadIn: 0.5 });

  const ratio = (ours: string, theirs: string) => median(rates[ours]) / median(rates[theirs]);
  const ours = PAGES.flatMap((page) => SIZES.map((size) => `${page}: Cloche, ${size}`));
  for (const name of wasmtime ? ['hello: Cloche', ...ours] : [])
    judge(`${name} / wasmtime`, ratio(name, name.replace(/Cloche.*/, 'wasmtime')), { least: 1 });
  if (!baseline) return;
  const gains = ours.map((name) => ratio(name, name.replace('Cloche', 'baseline')));
  const mean = gains.reduce((product, gain) => product * gain) ** (1 / gains.length);
  judge('pages / baseline, geometric mean', mean, { least: 2 });
}
