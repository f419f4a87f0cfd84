import { formatWithOptions } from '../engine-api.ts';

type Output = { write(text: string): unknown };

/** One that prints to streams of the program's own. Its other methods are the global console's. */
function Console(first: Output | { stdout: Output; stderr?: Output }, second?: Output): object {
  const { stdout, stderr = stdout } = 'write' in first ? { stdout: first, stderr: second } : first;
  const to =
    (output: Output) =>
    (...values: unknown[]) =>
      void output.write(`${formatWithOptions({}, ...values)}\n`);
  const [log, error] = [to(stdout), to(stderr)];
  return { ...console, log, info: log, debug: log, warn: error, error };
}

export default Object.assign(console, { Console });
