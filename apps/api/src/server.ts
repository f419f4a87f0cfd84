// What `npm start` runs.
import { serve } from './server-process.ts';

const started = await serve(process.argv.slice(2));
if ('url' in started) {
  console.log(`Cloche is running at ${started.url}`);
} else {
  console.error(started.problem);
  process.exitCode = 1;
}
