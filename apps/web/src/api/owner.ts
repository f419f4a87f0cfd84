// The routes that need a deployment's token.
import type { KvListing, TestRequest, TestResponse } from '@cloche/protocol/plain';
import type { Bytes } from '../lib/bytes.ts';
import type { Owner } from './deployments.ts';
import { bearer, request } from './http.ts';

function asOwner({ id, token }: Owner, path: string, init?: RequestInit): Promise<Response> {
  return request(`/api/deployments/${id}${path}`, { ...init, headers: bearer(token) });
}

function keyPath(key: string): string {
  if (/^\.\.?$/.test(key)) throw new Error(`A browser cannot put the key “${key}” in a URL.`);
  return `/kv/${encodeURIComponent(key)}`;
}

export async function stopDeployment(owner: Owner): Promise<void> {
  await asOwner(owner, '', { method: 'DELETE' });
}

export async function sendTestRequest(
  owner: Owner,
  test: TestRequest,
  signal: AbortSignal,
): Promise<TestResponse> {
  const response = await asOwner(owner, '/requests', {
    method: 'POST',
    body: JSON.stringify(test),
    signal,
  });
  return (await response.json()) as TestResponse;
}

export async function listKeys(
  owner: Owner,
  query: { prefix: string; cursor: string; limit: string },
): Promise<KvListing> {
  return (await (await asOwner(owner, `/kv?${new URLSearchParams(query)}`)).json()) as KvListing;
}

export async function getValue(owner: Owner, key: string): Promise<Bytes> {
  return new Uint8Array(await (await asOwner(owner, keyPath(key))).arrayBuffer());
}

export async function putValue(owner: Owner, key: string, body: Bytes): Promise<void> {
  await asOwner(owner, keyPath(key), { method: 'PUT', body });
}

export async function deleteValue(owner: Owner, key: string): Promise<void> {
  await asOwner(owner, keyPath(key), { method: 'DELETE' });
}
