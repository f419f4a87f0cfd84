import { PATH, PROGRAMS } from './programs.ts';
import { check, judge, median, show, timeMs, times } from './report.ts';
import { bundle, componentize, startCloche, transpile } from './servers.ts';

const ROUNDS = 3;
const DEPLOYS_PER_ROUND = 7;

/** From posting a source to its first reply. jco's time ends before it would serve anything. */
export async function measureDeploys() {
  const server = await startCloche();
  let edits = 0;
  for (const [name, { source, reply }] of Object.entries(PROGRAMS)) {
    const [ours, theirs]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const folder = bundle(source(`Hello ${++edits}`));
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
