import { messageOf } from '@cloche/common/text';
import type { BuildStage } from '@cloche/protocol/plain';
import { ApiClient, toOrigin } from '../api-client.ts';
import { Failure } from '../failure.ts';
import type { Output } from '../output.ts';
import { type OwnedDeployment, remember } from '../owner-tokens.ts';
import type { ProjectFolder } from '../project-folder.ts';

const STAGES: Record<BuildStage, string> = {
  queued: 'Waiting for a compiler',
  building: 'Building',
  starting: 'Starting',
  publishing: 'Publishing',
};

export interface DeployOptions {
  server: string;
  accessToken?: string;
  language?: string;
}

export async function deploy(
  folder: string,
  project: ProjectFolder,
  options: DeployOptions,
  output: Output,
): Promise<OwnedDeployment> {
  const server = new ApiClient(toOrigin(options.server));
  const { files, skipped, env } = project;
  const startedAt = Date.now();
  output.sources = files;
  for (const name of skipped)
    output.note(
      `warning: ${name} was left out, since it does not lead to a file of the project`,
      'yellow',
    );
  for (const warning of project.warnings) output.note(`warning: ${warning}`, 'yellow');
  const count = (amount: number, noun: string): string =>
    `${amount} ${noun}${amount === 1 ? '' : 's'}`;
  const variables = Object.keys(env).length;
  output.progress(
    `Uploading ${count(files.size, 'file')}${variables > 0 ? ` and ${count(variables, 'variable')}` : ''}`,
  );

  const result = await server
    .deploy(project, { language: options.language, token: options.accessToken }, (stage) =>
      output.progress(STAGES[stage]),
    )
    .catch((error: unknown) => {
      if (!(error instanceof Failure) || error.code !== 'UNAUTHORIZED') throw error;
      throw new Failure(
        error.code,
        `${server.origin} needs its access token, in CLOCHE_ACCESS_TOKEN or --access-token`,
      );
    });
  const { id, url, token, expiresAt, warnings, schedules = [] } = result;
  output.diagnostics('warning', warnings);
  try {
    remember({ id, token, server: server.origin, folder, deployedAt: Date.now(), expiresAt });
  } catch (error) {
    output.note(
      `warning: The owner token was not saved, so "logs" and "stop" will not work: ${messageOf(error)}`,
      'yellow',
    );
  }
  const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
  output.note(
    `Deployed in ${seconds} s. It lives until ${new Date(expiresAt).toTimeString().slice(0, 5)}.`,
    'green',
  );
  for (const { name, cron, nextRunAt } of schedules.filter((each) => each.cron)) {
    const when = nextRunAt
      ? `first runs at ${new Date(nextRunAt).toTimeString().slice(0, 5)}`
      : 'is not due before then';
    output.note(`The schedule ${JSON.stringify(name ?? cron)} ${when}.`, 'dim');
  }
  output.result(result, url);
  return { id, token, server };
}
