import { compareWithNode } from './compare.ts';

compareWithNode({
  'iterating a stream': async () => {
    const seen = [];
    const endless = new ReadableStream({
      pull: (out) => out.enqueue(1),
      cancel: () => void seen.push('cancelled'),
    });
    for await (const chunk of endless) if (seen.push(chunk) > 1) break;
    return [
      seen,
      endless.locked,
      await Array.fromAsync(new Response('abc').body),
      await Array.fromAsync(ReadableStream.from(['a', 'b'])),
    ];
  },

  'reading into a buffer': async () => {
    const reader = new Response('abcde').body.getReader({ mode: 'byob' });
    const read = () => reader.read(new Uint8Array(3));
    return [await read(), await read(), (await read()).done];
  },

  'piping, back-pressure and aborts': ({ each }) =>
    each(
      async () => {
        const seen = [];
        const signal = AbortSignal.abort('stop');
        const source = new ReadableStream({ cancel: (why) => void seen.push(['cancel', why]) });
        await source
          .pipeTo(new WritableStream({ abort: (why) => void seen.push(['abort', why]) }), {
            signal,
          })
          .catch((why) => seen.push(why));
        return seen;
      },
      () => {
        const writer = new WritableStream(
          {},
          new ByteLengthQueuingStrategy({ highWaterMark: 10 }),
        ).getWriter();
        void writer.write(new Uint8Array(4));
        return writer.desiredSize;
      },
      () =>
        Array.fromAsync(
          ReadableStream.from([1, 2]).pipeThrough(
            new TransformStream({
              transform: (n, out) => out.enqueue(n * 2),
              flush: (out) => out.enqueue('end'),
            }),
          ),
        ),
      () =>
        new Response(new ReadableStream({ pull: (out) => out.error(new RangeError('x')) })).text(),
      () => new Response(ReadableStream.from(['text'])).text(),
    ),

  'text streams': ({ each }) => {
    const through = (chunks, stream) => () =>
      Array.fromAsync(ReadableStream.from(chunks).pipeThrough(stream));
    const bytes = (...all) => all.map((some) => new Uint8Array(some));
    return each(
      through(bytes([0xef, 0xbb], [0xbf, 0xe2, 0x82], [0xac], [0xe2]), new TextDecoderStream()),
      through(bytes([0x61], [0, 0x3d, 0xd8], [0, 0xde]), new TextDecoderStream('utf-16le')),
      through(bytes([0xff]), new TextDecoderStream('utf-8', { fatal: true })),
      through(['a\ud83d', '\ude00', '', '\ud83d'], new TextEncoderStream()),
    );
  },

  compression: ({ each }) => {
    const pipe = (parts, ...streams) =>
      new Response(streams.reduce((from, to) => from.pipeThrough(to), new Blob(parts).stream()));
    const text = 'compress me '.repeat(20_000);
    const gzipped = Uint8Array.fromBase64('H4sIAAAAAAAAA8tIzcnJBwCGphA2BQAAAA==');
    return each(
      ...['gzip', 'deflate', 'deflate-raw'].map(
        (format) => async () =>
          (await pipe(
            [text],
            new CompressionStream(format),
            new DecompressionStream(format),
          ).text()) === text,
      ),
      () => pipe([gzipped], new DecompressionStream('gzip')).text(),
      () => pipe([gzipped.subarray(0, 15)], new DecompressionStream('gzip')).text(),
      () => pipe([gzipped, 'junk'], new DecompressionStream('gzip')).text(),
      () => pipe([], new DecompressionStream('gzip')).text(),
      () => pipe(['not gzip'], new DecompressionStream('gzip')).text(),
      () => pipe([], new CompressionStream('gzip'), new DecompressionStream('gzip')).text(),
      () => new CompressionStream('zip'),
    );
  },
});
