import pino from 'pino';

const BATCH = { chars: 8192, ms: 100 };
/** Lines are dropped if their reader falls this far behind. */
const MAX_WAITING_BYTES = 8 * 1024 * 1024;

/** Standard error, in batches. pino's own batching measures all that waits again for each line. */
export function createLogOutput(): { write(line: string): void; flush(): void } {
  const output = pino.destination({
    dest: process.stderr.fd,
    sync: false,
    maxLength: MAX_WAITING_BYTES,
  });
  let batch = '';
  function flush(): void {
    if (batch) output.write(batch);
    batch = '';
  }
  setInterval(flush, BATCH.ms).unref();
  // Before pino's own listener, which writes out what it has been given.
  process.prependListener('exit', flush);
  function write(line: string): void {
    batch += line;
    if (batch.length >= BATCH.chars) flush();
  }
  return { write, flush };
}
