// Responses as cached items. The head is the item's metadata.
import type { StoredHead } from '@cloche/runtime/abi/cache-items';
import { clientHas } from '@cloche/runtime/abi/freshness';
import type { CachedItem } from '@cloche/runtime/operations/cache';
import {
  type Bytes,
  Headers,
  type Request,
  type Response,
  assembleResponse,
  concatBytes,
  listHeaders,
} from '../../engine-api.ts';

/** `notes` are kept beside the head, for `storedNotes`. */
export function toMeta(
  { status, statusText, headers }: Pick<Response, 'status' | 'statusText' | 'headers'>,
  notes?: object,
): string {
  const kept = listHeaders(headers).filter(([name]) => name !== 'content-length');
  return JSON.stringify({ status, statusText, headers: kept, notes } satisfies StoredHead);
}

export function storedHead({
  meta,
}: CachedItem): Pick<Response, 'status' | 'statusText' | 'headers'> {
  const { status, statusText, headers } = JSON.parse(meta) as StoredHead;
  return { status, statusText, headers: new Headers(headers) };
}

export function storedNotes({ meta }: Pick<CachedItem, 'meta'>): object | undefined {
  return (JSON.parse(meta) as StoredHead).notes;
}

export function fromItem(item: CachedItem, body: Bytes, request: Request): Response {
  const head = { ...storedHead(item), url: request.url };
  head.headers.set('age', Math.floor(item.age / 1000));
  if (head.status === 200 && clientHas(request.headers, head.headers))
    return assembleResponse(null, { ...head, status: 304, statusText: '' });
  if ([204, 205, 304].includes(head.status)) return assembleResponse(null, head);
  head.headers.set('content-length', body.length);
  return assembleResponse(request.method === 'HEAD' ? null : body, head);
}

/** Undefined as soon as it is longer than `maxBytes`, so that an endless body costs no more. */
export async function readAtMost(
  stream: ReadableStream<Bytes>,
  maxBytes: number,
): Promise<Bytes | undefined> {
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    if ((size += next.value.length) <= maxBytes) continue;
    // For one branch of a tee, this settles only when the other is through.
    reader.cancel().catch(() => {});
    return undefined;
  }
  return concatBytes(chunks);
}
