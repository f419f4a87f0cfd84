import { UNREACHABLE } from '../../lib/errors.ts';
import type { Jobs, Reply } from './search.worker.ts';
import SearchWorker from './search.worker.ts?worker';

const TIME_LIMIT_SECONDS = 5;
const TOO_SLOW = `The search was stopped after ${TIME_LIMIT_SECONDS} seconds. Simplify the pattern: a repeat inside a repeat, as in (a+)+, can take for ever.`;

let idle: Worker | undefined;

/** Ending its worker is the only way to stop a regular expression. An aborted job gives undefined. */
export function run<Job extends keyof Jobs>(
  job: Job,
  args: Parameters<Jobs[Job]>,
  signal?: AbortSignal,
): Promise<ReturnType<Jobs[Job]> | undefined> {
  const worker = idle ?? new SearchWorker();
  idle = undefined;
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function release(reusable: boolean): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      if (reusable && !idle) idle = worker;
      else worker.terminate();
    }
    function abort(): void {
      release(false);
      resolve(undefined);
    }
    function fail(message: string): void {
      release(false);
      reject(new Error(message));
    }
    signal?.addEventListener('abort', abort);
    worker.onerror = () => fail(UNREACHABLE);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data === 'started') {
        timer = setTimeout(() => fail(TOO_SLOW), TIME_LIMIT_SECONDS * 1000);
        return;
      }
      release(true);
      if ('error' in data) reject(new Error(data.error));
      else resolve(data.result as ReturnType<Jobs[Job]>);
    };
    worker.postMessage({ job, args });
  });
}
