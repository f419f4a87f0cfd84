import { compareWithNode } from './compare.ts';

compareWithNode({
  'whole buffers': ({ each, node: { zlib, util } }) => {
    const text = 'a rose is a rose, '.repeat(300);
    const large = Buffer.alloc(400_000, 'petal');
    const pairs = [
      ['gzip', 'gunzip'],
      ['deflate', 'inflate'],
      ['deflateRaw', 'inflateRaw'],
      ['gzip', 'unzip'],
      ['brotliCompress', 'brotliDecompress'],
    ];
    const dictionary = Buffer.from('a rose is');
    return each(
      ...pairs.map(([to, from]) => async () => [
        zlib[`${to}Sync`](text),
        zlib[`${from}Sync`](zlib[`${to}Sync`]('')).length,
        zlib[`${from}Sync`](await util.promisify(zlib[to])(large)).equals(large),
      ]),
      () => zlib.deflateSync(text, { level: 1, strategy: zlib.constants.Z_FIXED, windowBits: 10 }),
      () => zlib.inflateSync(zlib.deflateSync(text, { dictionary }), { dictionary }).length,
      () => zlib.brotliCompressSync(text, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } }),
      () => zlib.gunzipSync(Buffer.concat([zlib.gzipSync('a'), zlib.gzipSync('b')])),
      () => zlib.inflateSync(Buffer.concat([zlib.deflateSync('a'), large])),
      () =>
        zlib.gunzipSync(zlib.gzipSync(text).subarray(0, 40), {
          finishFlush: zlib.constants.Z_SYNC_FLUSH,
        }),
      () => [zlib.crc32(large), zlib.crc32('b', zlib.crc32('a')), zlib.crc32('')],
      async () =>
        (await Promise.all(Array.from({ length: 20 }, () => util.promisify(zlib.gzip)(text))))
          .length,
    );
  },
  'errors have their codes': ({ node: { zlib } }) =>
    [
      () => zlib.gunzipSync('not gzip'),
      () => zlib.gunzipSync(zlib.gzipSync('cut').subarray(0, 14)),
      () => zlib.gunzipSync(zlib.gzipSync(Buffer.alloc(1e6)), { maxOutputLength: 1000 }),
      () => zlib.brotliDecompressSync('not brotli at all'),
      () => zlib.gzipSync('a', { level: 12 }),
      () => zlib.gzipSync(5),
    ].map((work) => {
      try {
        return work();
      } catch ({ name, code, errno }) {
        return { name, code, errno };
      }
    }),
  streams: ({ each, node }) => {
    const { zlib, stream } = node;
    const { buffer } = node['stream/consumers'];
    return each(
      async () =>
        (
          await buffer(
            stream.Readable.from([Buffer.alloc(2e6), 'end'])
              .pipe(zlib.createGzip())
              .pipe(new zlib.Gunzip()),
          )
        ).length,
      async () => {
        const gzip = zlib.createGzip();
        gzip.write('first');
        await new Promise((done) => gzip.flush(done));
        return [gzip.readableLength, await buffer(gzip.end('second')), gzip.bytesWritten];
      },
      () => buffer(zlib.createInflate().end('damaged')),
    );
  },
});
