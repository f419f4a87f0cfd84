// The entry of a build process. It takes one job at a time from its parent.
import { ClocheError, type ErrorBody } from '@cloche/protocol';
import { type Build, type BuildJob, build } from '../build.ts';

export type BuildReply = { build: Build } | ErrorBody | { crash: string };

async function attempt(job: BuildJob): Promise<BuildReply> {
  try {
    return { build: await build(job) };
  } catch (error) {
    return error instanceof ClocheError ? error.toBody() : { crash: String(error) };
  }
}

process.on('message', (job: BuildJob) => void attempt(job).then((reply) => process.send?.(reply)));
process.on('disconnect', () => process.exit());
