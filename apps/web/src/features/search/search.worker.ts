import { messageOf } from '../../lib/errors.ts';
import { replace, search } from './matches.ts';

const JOBS = { search, replace };

export type Jobs = typeof JOBS;
export type Reply = 'started' | { result: unknown } | { error: string };

self.onmessage = ({ data }: MessageEvent<{ job: keyof Jobs; args: unknown[] }>) => {
  const reply = (message: Reply): void => self.postMessage(message);
  reply('started');
  try {
    reply({ result: Reflect.apply(JOBS[data.job], undefined, data.args) });
  } catch (error) {
    reply({ error: messageOf(error).replace(/: \/.*\/\w*:/s, ':') });
  }
};
