import {
  type BuildStage,
  ClocheError,
  type DeployLine,
  type DeployResult,
  type Project,
  readNdjson,
} from '@cloche/protocol/plain';
import { bearer, request, toError } from './http.ts';

/** The `Date` header has whole seconds and takes time to arrive, so less than this is noise. */
const CLOCK_TOLERANCE_MS = 5_000;

export type Owner = Pick<DeployResult, 'id' | 'token'>;

interface DeployOptions {
  accessToken: string | undefined;
  signal: AbortSignal;
  /** Timed by the server, since lines may reach the page in a bunch. */
  onStage: (stage: BuildStage, elapsedMs: number) => void;
}

export interface Deployed extends DeployResult {
  /** How far this device's clock is ahead of the server's. */
  clockOffsetMs: number;
}

export async function createDeployment(
  project: Project,
  { accessToken, signal, onStage }: DeployOptions,
): Promise<Deployed> {
  const response = await request('/api/deployments', {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      accept: 'application/x-ndjson',
      ...bearer(accessToken),
    },
    body: JSON.stringify(project),
    signal,
  });
  const offset = Date.now() - Date.parse(response.headers.get('date') ?? '');
  const clockOffsetMs = Math.abs(offset) > CLOCK_TOLERANCE_MS ? offset : 0;

  let cause: unknown;
  try {
    for await (const line of response.body ? readNdjson<DeployLine>(response.body) : []) {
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
