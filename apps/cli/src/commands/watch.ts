import { type FSWatcher, watch as watchFolder } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { LogEvent } from '@cloche/protocol/plain';
import { toFailure } from '../failure.ts';
import { followLog, formatEvent } from '../log.ts';
import type { Output } from '../output.ts';
import type { OwnedDeployment } from '../owner-tokens.ts';
import type { ProjectFolder } from '../project-folder.ts';
import type { ProjectSource } from '../project-source.ts';
import { type DeployOptions, deploy } from './deploy.ts';

/** An editor saves in several steps, and a formatter may follow it. */
const SETTLE_MS = 100;

/** Watches folder by folder, so that what is ignored costs nothing. */
class Changes {
  #watchers: FSWatcher[] = [];
  #changed = Promise.withResolvers<void>();

  watch(folders: string[]): void {
    const before = this.#watchers;
    const changed = (): void => this.#changed.resolve();
    this.#watchers = folders.map((folder) => watchFolder(folder, changed).on('error', changed));
    for (const watcher of before) watcher.close();
  }

  async next(): Promise<void> {
    await this.#changed.promise;
    await sleep(SETTLE_MS);
    this.#changed = Promise.withResolvers();
  }
}

/** Updates the deployment at each change, and shows its log. It ends only if no edit could help. */
export async function watch(
  source: ProjectSource,
  options: DeployOptions,
  output: Output,
  live?: OwnedDeployment,
): Promise<never> {
  const changes = new Changes();
  let tried: ProjectFolder | undefined;
  let tailing = new AbortController();
  let tailedId: string | undefined;

  function tail(owned: OwnedDeployment): void {
    if (owned.id === tailedId) return;
    tailedId = owned.id;
    tailing.abort();
    const { signal } = (tailing = new AbortController());
    const show = (event: LogEvent): void =>
      output.json ? output.result(event, '') : output.note(...formatEvent(event));
    void followLog(owned, output, show, signal)
      .catch((error: unknown) => output.failure(toFailure(error)))
      // The same files are then worth deploying again.
      .then(() => signal.aborted || (tried = tailedId = undefined));
  }

  for (changes.watch([source.path]); ; await changes.next()) {
    try {
      const project = source.read();
      changes.watch(project.folders);
      if (isDeepStrictEqual([project.files, project.env], [tried?.files, tried?.env])) continue;
      tried = project;
      live = await deploy(source.path, project, options, output, live);
      tail(live);
    } catch (error) {
      const failure = toFailure(error);
      if (failure.code === 'USAGE' || failure.code === 'UNAUTHORIZED') throw failure;
      if (failure.passing) tried = undefined;
      output.failure(failure);
    }
    output.note('Watching for changes. Ctrl+C stops watching.', 'dim');
  }
}
