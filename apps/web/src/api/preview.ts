import type { Owner } from './deployments.ts';
import { bearer, getJson, request } from './http.ts';

/** It holds a ticket, and not the owner token. */
export async function getFrameUrl({ id, token }: Owner): Promise<string> {
  const init = { headers: bearer(token) };
  return (await getJson<{ url: string }>(`/api/deployments/${id}/preview`, init)).url;
}

/** The text of the asset that a path leads to. It is empty if there is none. */
export async function getAssetText({ id, token }: Owner, path: string): Promise<string> {
  const url = `/api/deployments/${id}/asset?${new URLSearchParams({ path })}`;
  return (await request(url, { headers: bearer(token) })).text();
}
