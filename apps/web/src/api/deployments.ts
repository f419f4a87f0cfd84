import {
  type BuildStage,
  ClocheError,
  type DeployLine,
  type DeployResult,
  type DeploymentInfo,
  type Project,
  type UpdateResult,
  readNdjson,
} from '@cloche/protocol/plain';
import { bearer, getJson, request, toError } from './http.ts';

/** The `Date` header has whole seconds and takes time to arrive, so less than this is noise. */
const CLOCK_TOLERANCE_MS = 5_000;

export type Owner = Pick<DeployResult, 'id' | 'token'>;

interface BuildOptions {
  signal: AbortSignal;
  /** Timed by the server, since lines may reach the page in a bunch. */
  onStage: (stage: BuildStage, elapsedMs: number) => void;
}

export interface Deployed extends DeployResult {
  /** How far this device's clock is ahead of the server's. */
  clockOffsetMs: number;
}

async function build<Result extends UpdateResult>(
  { method, path, token }: { method: string; path: string; token: string | undefined },
  project: Project,
  { signal, onStage }: BuildOptions,
): Promise<Result & Pick<Deployed, 'clockOffsetMs'>> {
  const response = await request(path, {
    method,
    headers: {
      'content-type': 'application/json',
      accept: 'application/x-ndjson',
      ...bearer(token),
    },
    body: JSON.stringify(project),
    signal,
  });
  const offset = Date.now() - Date.parse(response.headers.get('date') ?? '');
  const clockOffsetMs = Math.abs(offset) > CLOCK_TOLERANCE_MS ? offset : 0;

  let cause: unknown;
  try {
    for await (const line of response.body ? readNdjson<DeployLine<Result>>(response.body) : []) {
      if ('error' in line) throw toError(line);
      if ('stage' in line) onStage(line.stage, line.elapsedMs);
      else return { ...line, clockOffsetMs };
    }
  } catch (error) {
    if (error instanceof ClocheError) throw error;
    cause = error;
  }
  throw new Error('The connection broke before the deploy had finished. Try again.', { cause });
}

export function createDeployment(
  project: Project,
  options: BuildOptions & { accessToken: string | undefined },
): Promise<Deployed> {
  const route = { method: 'POST', path: '/api/deployments', token: options.accessToken };
  return build<DeployResult>(route, project, options);
}

export function updateDeployment(
  { id, token }: Owner,
  project: Project,
  options: BuildOptions,
): Promise<UpdateResult> {
  return build({ method: 'PUT', path: `/api/deployments/${id}`, token }, project, options);
}

export function extendDeployment({ id, token }: Owner): Promise<DeploymentInfo> {
  return getJson(`/api/deployments/${id}/extend`, { method: 'POST', headers: bearer(token) });
}

/** The server's word that it is gone, if it gives that. An unreachable server may yet come back with it. */
export async function findEnd({ id, token }: Owner): Promise<ClocheError | undefined> {
  try {
    await request(`/api/deployments/${id}`, { headers: bearer(token) });
    return undefined;
  } catch (error) {
    return error instanceof ClocheError && [401, 404, 410].includes(error.status)
      ? error
      : undefined;
  }
}
