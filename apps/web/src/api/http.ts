import { ClocheError, type ErrorBody } from '@cloche/protocol/plain';
import { UNREACHABLE } from '../lib/errors.ts';

export function toError({ error }: ErrorBody): ClocheError {
  return new ClocheError(error.code, error.message, {
    diagnostics: error.diagnostics,
    reason: error.reason,
  });
}

export function bearer(token: string | undefined): Record<string, string> {
  return token ? { authorization: `Bearer ${token}` } : {};
}

/** Rejects with a `ClocheError` for the server's refusals, and a plain error for the network's. */
export async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch((cause: unknown) => {
    throw new Error(UNREACHABLE, { cause });
  });
  if (response.ok) return response;

  // A proxy in front of the server has error pages of its own.
  const body = (await response.json().catch(() => null)) as Partial<ErrorBody> | null;
  if (body?.error?.code) throw toError({ error: body.error });
  throw new Error(`The server answered ${response.status} ${response.statusText}`.trim());
}

export async function getJson<Body>(path: string, init?: RequestInit): Promise<Body> {
  return (await (await request(path, init)).json()) as Body;
}
