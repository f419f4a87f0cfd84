// One hop of a program's fetch, on the stock engine's.
import type { HeaderList } from '@cloche/protocol';
import type { ResponseHead } from '@cloche/runtime/abi/bodies';
import type { Args } from '@cloche/runtime/abi/messages';
import { type Bytes, NO_BYTES } from '../host/bytes.ts';
import { addSource, claim, givenLengths } from './bodies.ts';
import { allowsBody, declaredLength, framed } from './headers.ts';
import { fromHost, toHost, toHostUrl } from './jco.ts';
import { native } from './natives.ts';

const MAX_CODINGS = 3;
const CODINGS = ['gzip', 'x-gzip', 'deflate'];

/** The decoder is chosen at the first byte, since some servers leave out deflate's zlib header. */
function decode(body: ReadableStream<Bytes>, coding: string): ReadableStream<Bytes> {
  const source = body.getReader();
  let plain: ReadableStreamDefaultReader<Bytes> | undefined;
  function startDecoder(first: Bytes): ReadableStreamDefaultReader<Bytes> {
    const deflate = ((first[0] ?? 0) & 0x8f) === 8 ? 'deflate' : 'deflate-raw';
    return new native.ReadableStream<BufferSource>({
      start: (controller) => controller.enqueue(first),
      async pull(controller) {
        const { value } = await source.read();
        if (value) controller.enqueue(value);
        else controller.close();
      },
    })
      .pipeThrough(new native.DecompressionStream(coding === 'deflate' ? deflate : 'gzip'))
      .getReader();
  }
  return new native.ReadableStream<Bytes>({
    async pull(controller) {
      if (!plain) {
        let first = await source.read();
        while (first.value?.length === 0) first = await source.read();
        if (first.done) return controller.close();
        plain = startDecoder(first.value);
      }
      const { value } = await plain.read();
      if (value) controller.enqueue(value);
      else controller.close();
    },
    cancel: () => source.cancel(),
  });
}

/** In the order in which to undo them. If one is unknown, the body stays as it is, with its header. */
function codingsOf(headers: HeaderList): string[] {
  const value = headers.find(([name]) => name === 'content-encoding')?.[1].toLowerCase();
  const names = value?.split(',').map((name) => name.trim()) ?? [];
  const known = names.length <= MAX_CODINGS && names.every((name) => CODINGS.includes(name));
  return known ? names.reverse() : [];
}

export async function fetchHop(args: Args<'fetch'>, data: Bytes): Promise<ResponseHead> {
  const { method, url } = args;
  const outgoing = claim(args.body, data);
  // Under jco a request without a body never ends, so an upstream that reads it would wait.
  const body = outgoing.body ?? (['GET', 'HEAD'].includes(method) ? null : NO_BYTES);
  // A length that the program has worked out itself is trusted. One that it was given may be stale.
  const declared = declaredLength(args.headers);
  const own = outgoing.body && declared && !givenLengths.has(declared) ? declared : undefined;
  // A client's Accept-Encoding may name a coding that cannot be undone here.
  const given = args.headers.filter(([name]) => name !== 'accept-encoding');
  const response = await native.fetch(toHostUrl(url), {
    method,
    headers: toHost(framed(given, outgoing.body ? (outgoing.length ?? own) : undefined)),
    body,
  });

  const { status, statusText } = response;
  let headers = fromHost([...response.headers]);
  if (!response.body || !allowsBody(method, status))
    return { status, statusText, headers, hasBody: false };
  const codings = status === 206 ? [] : codingsOf(headers);
  if (codings.length > 0)
    headers = headers.filter(([name]) => name !== 'content-encoding' && name !== 'content-length');
  addSource(args.into, codings.reduce(decode, response.body), declaredLength(headers));
  return { status, statusText, headers, hasBody: true };
}
