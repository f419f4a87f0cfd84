import { compareWithNode } from './compare.ts';

compareWithNode({
  buffer: ({ each, node }) =>
    each(
      () =>
        ['utf8', 'hex', 'base64', 'base64url', 'latin1', 'utf16le', 'ascii'].map((encoding) => [
          Buffer.from('ÿ€?>>a').toString(encoding),
          Buffer.from('6f-_Zm9v+/8=zz', encoding),
          Buffer.byteLength('6f6f', encoding),
        ]),
      () => [
        Buffer.from([0xef, 0xbb, 0xbf, 0xff]).toString(),
        Buffer.from('abcdef').toString('utf8', 1, 3),
        Buffer.from('Y W\nJj', 'base64'),
        Buffer.from(''),
        Buffer.from('\ud800'),
      ],
      () => {
        const buffer = Buffer.alloc(16);
        buffer.writeUint16BE(258);
        buffer.writeBigInt64LE(-2n, 2);
        buffer.write('_w', 12, 'base64url');
        return [
          buffer,
          buffer.readUInt32LE(0),
          buffer.readBigUint64LE(2),
          buffer.subarray(1, 2).toString('hex'),
          buffer.indexOf(254),
          JSON.stringify(buffer.subarray(14)),
        ];
      },
      () => [
        Buffer.concat([Buffer.from('a'), new Uint8Array([98])]).equals(Buffer.from('ab')),
        Buffer.isBuffer(new Uint8Array()),
        node.buffer.Buffer === Buffer,
        node.buffer.isUtf8(Buffer.from([255])),
      ],
      () => Buffer.from(5),
      () => Buffer.from('a', 'nope'),
      () => Buffer.alloc(1).readUInt16LE(0),
      () => {
        const decoder = new node.string_decoder.StringDecoder();
        return [decoder.write(Buffer.from([0xe2, 0x82])), decoder.end(Buffer.from([0xac]))];
      },
    ),

  events: async ({ each, node }) => {
    const EventEmitter = node.events;
    const emitter = new (class extends EventEmitter.EventEmitter {})();
    const seen = [];
    emitter
      .on('a', (...args) => seen.push(args))
      .once('a', () => seen.push('once'))
      .prependListener('a', () => seen.push('first'));
    const [next, all] = [EventEmitter.once(emitter, 'a'), EventEmitter.on(emitter, 'a')];
    seen.push(
      emitter.emit('a', 1, 2),
      emitter.emit('b'),
      emitter.emit('a'),
      await next,
      await all.next(),
      emitter instanceof EventEmitter,
    );
    await all.return();
    return [
      seen,
      emitter.listenerCount('a'),
      await each(() => emitter.emit('error', new RangeError('x'))),
    ];
  },

  util: ({ each, node: { util } }) =>
    each(
      () => [
        util.format('%s %d %i %j %o %%', 'a', '1.5', 2.9, { a: 1 }, [1], 'more'),
        util.inspect({ a: { b: { c: { d: 1 } } } }, { depth: 1 }),
        util.stripVTControlCharacters('\x1b[1mb\x1b[0m'),
      ],
      () => util.promisify((a, done) => done(null, a + 1))(1),
      () => util.promisify((done) => done(new RangeError('x')))(),
      () => new Promise((resolve) => util.callbackify(async () => 3)((...args) => resolve(args))),
      () =>
        [
          [{ a: [1] }, { a: [1] }],
          [1, '1'],
          [new Set([{}]), new Set([{}])],
          [0, -0],
          [new Date(1), new Date(2)],
        ].map(([a, b]) => util.isDeepStrictEqual(a, b)),
      () =>
        [
          'isDate',
          'isPromise',
          'isRegExp',
          'isUint8Array',
          'isNativeError',
          'isMap',
          'isAsyncFunction',
        ].map((name) =>
          [
            new Date(),
            Promise.resolve(),
            /a/,
            Buffer.alloc(0),
            new Error(),
            new Map(),
            async () => {},
          ].map(util.types[name]),
        ),
    ),

  path: ({ node: { path } }) => [
    path.join('/a', '../..', 'b\\c/'),
    path.resolve('/a', 'b', '/c', '..'),
    path.relative('/a/b', '/a/c'),
    path.parse('/a/.b.tar.gz'),
    path.normalize('a//./b/..'),
    path.basename('/a/b.ts', '.ts'),
    path.dirname('a'),
    path.extname('.a'),
    path.format({ dir: 'd', name: 'n', ext: '.e' }),
    path.posix.sep,
  ],

  stream: ({ each, node }) => {
    const { Readable, Transform, Writable, PassThrough } = node.stream;
    const upper = () =>
      new Transform({ transform: (chunk, _, done) => done(null, String(chunk).toUpperCase()) });
    return each(
      async () => {
        const got = [];
        await node['stream/promises'].pipeline(
          Readable.from(['a', 'b']),
          upper(),
          new Writable({
            write: (chunk, _, done) => done(void got.push(Buffer.isBuffer(chunk), String(chunk))),
          }),
        );
        return got;
      },
      () =>
        node['stream/promises'].pipeline(
          Readable.from(['a']),
          new Writable({ write: (_, __, done) => done(new RangeError('x')) }),
        ),
      () =>
        new Response(
          Readable.toWeb(Readable.fromWeb(new Response('web').body).pipe(upper())),
        ).text(),
      () => new Response(Readable.from([Buffer.from('node')])).text(),
      () =>
        Readable.from([1, 2, 3])
          .map((n) => n * 2)
          .toArray(),
      () => node['stream/consumers'].json(new PassThrough().end('[1]')),
      () => [
        new PassThrough() instanceof node.events,
        node['stream/web'].ReadableStream === ReadableStream,
      ],
      () => node['timers/promises'].setTimeout(1, 'later'),
    );
  },

  url: ({ each, node: { url, querystring } }) =>
    each(
      () => {
        const { protocol, auth, host, pathname, query, hash, href } = url.parse(
          'http://u:p@A.test:8/a b?x=1&x=2#h',
          true,
        );
        return [protocol, auth, host, pathname, query, hash, href];
      },
      () => [
        url.format({ protocol: 'https', host: 'a.test', pathname: 'p', query: { a: 'b c' } }),
        url.resolve('/a/b', '../c'),
        url.URL === URL,
      ],
      () => [
        url.fileURLToPath('file:///a%20b'),
        url.pathToFileURL('/a b#').href,
        url.domainToASCII('bücher.test'),
        url.domainToUnicode('xn--bcher-kva.test'),
      ],
      () => [
        querystring.parse('a=1&a=2&b=%C3%A9+x'),
        querystring.stringify({ a: [1, 2], b: 'é x' }),
      ],
    ),

  assert: ({ each, node: { assert } }) =>
    each(
      () => assert(0),
      () => assert.equal(1, '1'),
      () => assert.strict.equal(1, '1'),
      ...[
        [{ a: [1, { b: NaN }] }, { a: [1, { b: NaN }] }],
        [{ a: 1 }, { a: '1' }],
        [new Map([[1, {}]]), new Map([[1, {}]])],
        [new Set([1]), new Set([2])],
        [[], {}],
        [Buffer.from('a'), Buffer.from('b')],
        [new Error('a'), new Error('b')],
        [{ a: undefined }, {}],
      ].flatMap(([a, b]) => [() => assert.deepStrictEqual(a, b), () => assert.deepEqual(a, b)]),
      () => assert.throws(() => null.x, TypeError),
      () => assert.throws(() => {}),
      () => assert.rejects(Promise.reject(new Error('abc')), /b/),
      () => assert.match('a', /b/),
      () => {
        try {
          return assert.strictEqual(1, 2, 'mine');
        } catch (error) {
          return [
            error.code,
            error.actual,
            error.expected,
            error.operator,
            error.message.split('\n')[0],
            error instanceof assert.AssertionError,
          ];
        }
      },
    ),

  process: async ({ node }) => [
    node.process === process,
    await new Promise((resolve) => process.nextTick(resolve, 1)),
    process.hrtime().length,
    typeof process.hrtime.bigint(),
    global === globalThis,
  ],

  crypto: ({ each, node: { crypto } }) =>
    each(
      () =>
        ['md5', 'SHA1', 'sha256', 'sha-512', 'sha3-256'].map((name) => [
          crypto.createHash(name).update('é').update('ff', 'hex').digest('base64url'),
          crypto
            .createHmac(name, Buffer.from('k'))
            .update(new Uint16Array([1]))
            .digest(),
        ]),
      () => [
        crypto.createHmac('sha256', '').digest('hex'),
        crypto.hash('sha1', 'a'),
        crypto.createHash('md5').update('a').copy().update('b').digest('hex'),
      ],
      () => crypto.createHash('nope'),
      () => crypto.createHash('md5').update(5),
      () => [
        crypto.randomBytes(70_000).subarray(69_000).some(Boolean),
        crypto.randomInt(3, 4),
        crypto.randomInt(1),
        crypto.randomUUID().length,
        crypto.randomFillSync(new Uint32Array(9), 1)[0],
        crypto.pseudoRandomBytes(5).length,
      ],
      () => crypto.randomInt(2, 2),
      () =>
        new Promise((resolve) =>
          crypto.randomBytes(3, (error, bytes) => resolve([error, bytes.length])),
        ),
      () => [
        crypto.timingSafeEqual(Buffer.from('a'), Buffer.from('a')),
        crypto.timingSafeEqual(Buffer.from('a'), Buffer.from('b')),
        crypto.webcrypto.subtle === crypto.subtle,
      ],
      () => crypto.timingSafeEqual(Buffer.from('a'), Buffer.from('ab')),
    ),
});
