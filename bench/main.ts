// `npm run bench [part…]`: Cloche and its peers, on loopback. A wrong reply ends it with an error.
import { cpus, release, totalmem, type } from 'node:os';
import { measureCompute } from './compute.ts';
import { measureDensity } from './density.ts';
import { measureDeploys } from './deploys.ts';
import { measureFirstUse } from './first-use.ts';
import { measureFrontEnd } from './front-end.ts';
import { measureLanguages } from './languages.ts';
import { measurePages } from './real-pages.ts';
import { stopAll } from './servers.ts';
import { measureSockets } from './sockets.ts';
import { measureThroughput } from './throughput.ts';
import { measureUpstreams } from './upstreams.ts';

const MAX_MINUTES = 45;
const PARTS = {
  deploys: measureDeploys,
  'front-end': measureFrontEnd,
  throughput: measureThroughput,
  pages: measurePages,
  'first-use': measureFirstUse,
  upstreams: measureUpstreams,
  density: measureDensity,
  sockets: measureSockets,
  languages: measureLanguages,
  compute: measureCompute,
};

function giveUp(reason: string) {
  console.error(reason);
  stopAll();
  process.exit(1);
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) giveUp(`There is no part "${unknown}". Try: ${Object.keys(PARTS).join(', ')}`);
setTimeout(giveUp, MAX_MINUTES * 60_000, `Stopped after ${MAX_MINUTES} minutes`).unref();
process.on('SIGINT', () => giveUp('Interrupted')).on('SIGTERM', () => giveUp('Interrupted'));

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${release()}, Node ${process.version}`,
);
console.log('Each figure is a median, with the lowest and the highest in brackets.');
for (const name of wanted) {
  console.log(`\n${name}`);
  try {
    await PARTS[name]();
  } finally {
    stopAll();
  }
}
