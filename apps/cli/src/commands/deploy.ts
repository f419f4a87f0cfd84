import { messageOf } from '@cloche/common/text';
import type { BuildStage, DeployResult, DeploymentInfo } from '@cloche/protocol/plain';
import { ApiClient, type Upload, toOrigin } from '../api-client.ts';
import { clockTime, describeExpiry } from '../expiry.ts';
import { Failure } from '../failure.ts';
import type { Output } from '../output.ts';
import { type OwnedDeployment, pathOf, remember } from '../owner-tokens.ts';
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

function create(server: ApiClient, upload: Upload, accessToken?: string): Promise<DeployResult> {
  return server.deploy(upload, accessToken).catch((error: unknown) => {
    if (!(error instanceof Failure) || error.code !== 'UNAUTHORIZED') throw error;
    throw new Failure(
      error.code,
      `${server.origin} needs its access token, in CLOCHE_ACCESS_TOKEN or --access-token`,
    );
  });
}

/** Gives nothing, and says why, if a new deployment has to be made instead. */
async function update(
  live: OwnedDeployment,
  upload: Upload,
  output: Output,
): Promise<DeployResult | undefined> {
  const { id, server, token } = live;
  const explain = (reason: string): undefined => {
    output.note(`${reason}, so this is a new deployment, with a new URL and no data.`, 'yellow');
  };
  try {
    // Asking first spares an upload that would be refused.
    const { maxExpiresAt } = await server.get<DeploymentInfo>(pathOf(live), token);
    if (!maxExpiresAt) return explain("The server's version cannot update in place");
    return { ...(await server.update(upload, pathOf(live), token)), token };
  } catch (error) {
    if (!(error instanceof Failure) || !['EXPIRED', 'NOT_FOUND'].includes(error.code)) throw error;
    return explain(`${id} has ended`);
  }
}

/** Updates `live` if it can, and otherwise makes a new deployment. */
export async function deploy(
  folder: string,
  project: ProjectFolder,
  options: DeployOptions,
  output: Output,
  live?: OwnedDeployment,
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

  const onStage = (stage: BuildStage): void => output.progress(STAGES[stage]);
  const upload = { project, language: options.language, onStage };
  const updated = live && (await update(live, upload, output));
  const result = updated ?? (await create(server, upload, options.accessToken));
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
    `${updated ? 'Updated' : 'Deployed'} in ${seconds} s. ${describeExpiry(result)}`,
    'green',
  );
  for (const { name, cron, nextRunAt } of schedules.filter((each) => each.cron)) {
    const when = nextRunAt
      ? `${updated ? 'next' : 'first'} runs at ${clockTime(nextRunAt)}`
      : 'is not due before then';
    output.note(`The schedule ${JSON.stringify(name ?? cron)} ${when}.`, 'dim');
  }
  output.result(result, url);
  return { id, token, server };
}
