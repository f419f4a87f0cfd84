// What a build process can be asked to do.
import { ClocheError, type TypeFiles } from '@cloche/protocol/plain';
import { build } from '../build.ts';
import { type ComponentJob, componentize } from '../component/componentize.ts';
import type { Build, BuildJob, BuildSettings } from '../job.ts';
import { Dependencies, type OpenPackageStore } from '../packages/dependencies.ts';
import { PackageError } from '../packages/package.ts';
import { type TypesJob, packageTypes } from '../packages/types.ts';

export interface Tasks {
  build: { job: BuildJob & BuildSettings; result: Build };
  types: { job: TypesJob; result: TypeFiles };
  component: { job: ComponentJob; result: null };
}

export type TaskName = keyof Tasks;
export type Task = { [Name in TaskName]: { name: Name; job: Tasks[Name]['job'] } }[TaskName];

export async function perform(
  { name, job }: Task,
  openPackageStore: OpenPackageStore,
): Promise<unknown> {
  if (name === 'build') return build(job, openPackageStore);
  if (name === 'component') return componentize(job);
  const dependencies = new Dependencies(new Map(), openPackageStore);
  return packageTypes(dependencies, job).catch((error: unknown) => {
    if (!(error instanceof PackageError)) throw error;
    throw dependencies.outage() ?? new ClocheError('NOT_FOUND', error.message);
  });
}
