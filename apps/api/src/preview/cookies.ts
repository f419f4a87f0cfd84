// The program's cookies, in a frame of another site.
import { listMembers } from '@cloche/common/headers';
import type { HeaderList } from '@cloche/protocol';
import { isMarker } from './credentials.ts';
import { uncacheable } from './documents.ts';
import { partitioned } from './frame/partitioned.ts';

/** Clearing all cookies would clear the marker, so those that came with the request are expired. */
function clearSiteData(value: string, sent: string[]): HeaderList {
  const types = listMembers(value).flatMap((type) =>
    type === '"*"' ? ['"cache"', '"cookies"', '"storage"'] : type,
  );
  const others = types.filter((type) => type !== '"cookies"');
  if (others.length === types.length) return [['clear-site-data', value]];
  const headers: HeaderList = sent.map((pair) => [
    'set-cookie',
    partitioned(`${pair}; Path=/; Max-Age=0; Secure`),
  ]);
  return others.length > 0 ? [...headers, ['clear-site-data', others.join(', ')]] : headers;
}

/** `sent` has the pairs of the request's Cookie header. */
export function withPartitionedCookies(headers: HeaderList, sent: string[]): HeaderList {
  if (!headers.some(([name]) => name === 'set-cookie' || name === 'clear-site-data'))
    return headers;
  return uncacheable(headers).flatMap(([name, value]): HeaderList => {
    if (name === 'clear-site-data') return clearSiteData(value, sent);
    if (name !== 'set-cookie') return [[name, value]];
    return isMarker(value) ? [] : [[name, partitioned(value)]];
  });
}
