import { setTimeout as sleep } from 'node:timers/promises';
import { PAGES, entryOf, projectOf, startPagesRegistry } from './pages/index.ts';
import { PATH, PROGRAMS } from './programs.ts';
import { check, judge, median, show, timeMs, times } from './report.ts';
import { bundle, componentize, startCloche, transpile } from './servers.ts';

const ROUNDS = 3;
const DEPLOYS_PER_ROUND = 7;
/** As between two saves. What one server does after a deploy then does not count against the other. */
const PAUSE_MS = 1000;

/** From posting the large program, with one line of its entry edited, to the first reply. */
async function measureRedeploys() {
  const baseline = process.env.CLOCHE_BENCH_BASELINE;
  const registry = await startPagesRegistry();
  let edits = 0;
  async function enlist(checkout?: string) {
    const server = await startCloche({ NPM_REGISTRY: registry.url }, checkout);
    const app = await server.deploy(projectOf(entryOf(PAGES)));
    const redeploy = async () => {
      const word = `Hello ${++edits}`;
      const { status, text } = await app.update(projectOf(entryOf(PAGES, word)));
      if (status !== 200) throw new Error(`The update answered ${status}: ${text}`);
      check(await app.get(), word);
    };
    return { redeploy, all: [] as number[] };
  }
  try {
    const [ours, before] = [await enlist(), baseline ? await enlist(baseline) : undefined];
    for (let run = 0; run < ROUNDS * DEPLOYS_PER_ROUND; run++) {
      for (const { redeploy, all } of before ? [ours, before] : [ours]) {
        await sleep(PAUSE_MS);
        all.push(await timeMs(redeploy));
      }
    }
    show('the large program, redeployed', ours.all, 'ms');
    if (!before) return;
    show('the large program, redeployed: baseline', before.all, 'ms');
    judge('redeploy / baseline', median(ours.all) / median(before.all), { most: 0.5 });
  } finally {
    registry.close();
  }
}

/** From posting a source to its first reply. jco's time ends before it would serve anything. */
export async function measureDeploys() {
  await measureRedeploys();
  const server = await startCloche();
  let edits = 0;
  for (const [name, { source, reply }] of Object.entries(PROGRAMS)) {
    const [ours, theirs]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const folder = await bundle(source(`Hello ${++edits}`));
      theirs.push(await timeMs(() => componentize(folder).then(() => transpile(folder))));
      const deploy = async () => {
        const word = `Hello ${++edits}`;
        check(await (await server.deploy(source(word))).get(PATH), reply(word));
      };
      ours.push(...(await times(DEPLOYS_PER_ROUND, deploy)));
    }
    show(`${name}: Cloche`, ours, 'ms');
    show(`${name}: jco componentize and transpile`, theirs, 'ms');
    judge(`${name}: times faster`, median(theirs) / median(ours), { least: 100 });
  }
}
