import type { Share, ShareRequest } from '@cloche/protocol/plain';
import { bearer, getJson } from './http.ts';

/** The variables never leave the browser. */
export function createShare(
  { files, language, name, openFile }: ShareRequest,
  token: string | undefined,
): Promise<Share> {
  return getJson('/api/shares', {
    method: 'POST',
    headers: bearer(token),
    body: JSON.stringify({ files, language, name, openFile }),
  });
}

export function getShare(id: string): Promise<ShareRequest> {
  return getJson(`/api/shares/${encodeURIComponent(id)}`);
}
