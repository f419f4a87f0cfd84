import type { Project, Share } from '@cloche/protocol/plain';
import { bearer, getJson } from './http.ts';

/** Only the files and the language leave the browser. */
export function createShare(
  { files, language }: Project,
  token: string | undefined,
): Promise<Share> {
  return getJson('/api/shares', {
    method: 'POST',
    headers: bearer(token),
    body: JSON.stringify({ files, language }),
  });
}

export function getShare(id: string): Promise<Project> {
  return getJson(`/api/shares/${encodeURIComponent(id)}`);
}
