import { compareWithNode } from './compare.ts';

compareWithNode({
  'seeded MIME types': async () => {
    let seed = 5;
    const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
    // No lone space, since Node keeps a value that is only spaces, and the standard drops it.
    const pieces = [
      ';',
      ';',
      '; ',
      'a=',
      'B=',
      'charset=',
      'c',
      '"',
      '\\',
      ' d',
      ',',
      'x/Y',
      '*/*',
    ];
    const types = [];
    for (let count = 0; count < 200; count++) {
      const type = `Text/plain${Array.from({ length: count % 8 }, () => pick(pieces)).join('')}`;
      types.push([
        type,
        (await new Response('', { headers: { 'content-type': type } }).blob()).type,
      ]);
    }
    return types;
  },

  'the names of multipart parts': ({ each }) =>
    each(
      ...[
        'name=bare',
        'name="semi;colon"',
        'filename="x; name=y"; name="z"',
        String.raw`name="a"; filename="C:\beds\rose.txt"`,
        String.raw`name="ends\"; filename="b"`,
        'name="a"; filename*=UTF-8\'\'%C3%A9',
        'name="a"\r\nContent-Transfer-Encoding: base64',
        'filename="nameless"',
      ].map((parameters) => async () => {
        const body = `--a,b\r\nContent-Disposition: form-data; ${parameters}\r\n\r\nYQ==\r\n--a,b--`;
        const headers = {
          'content-type': 'multipart/form-data; x="; boundary=no"; boundary="a,b"',
        };
        const form = await new Response(body, { headers }).formData();
        return [...form].map(([name, value]) => [name, value.name ?? value]);
      }),
    ),

  'data: URLs': ({ each }) =>
    each(
      ...[
        'data:,a%20b%ff%z#c',
        'data:;charset=UTF-8,é?q',
        'data:Image/PNG ; BASE64,AA E%43',
        'data:nonsense;base64,YQ',
        'data:;base64,Y',
        'data:text/plain',
      ].map((url) => async () => {
        const response = await fetch(url);
        return [response.status, response.url, [...response.headers], await response.bytes()];
      }),
      () => fetch('data:,a', { signal: AbortSignal.abort() }),
    ),

  'an async iterable as a body': ({ each }) =>
    each(
      ...[['é', '', 'b'], [new Uint8Array([97]), new Uint8Array([98]).buffer], [5]].map(
        (chunks) => () =>
          new Response({
            async *[Symbol.asyncIterator]() {
              yield* chunks;
            },
          }).text(),
      ),
    ),

  'a clone has chunks of its own, and shares errors and cancelling': ({ each }) =>
    each(
      async () => {
        const body = ReadableStream.from([new Uint8Array([1]), new Uint8Array([2])]);
        const request = new Request('http://a.test/', { method: 'PUT', body, duplex: 'half' });
        const copy = request.clone();
        const chunks = await Array.fromAsync(request.body);
        return [chunks, await copy.bytes()];
      },
      async () => {
        const pull = (out) => out.error(new RangeError('broken'));
        const response = new Response(new ReadableStream({ pull }));
        const copy = response.clone();
        return each(
          () => response.text(),
          () => copy.text(),
        );
      },
      async () => {
        const seen = [];
        const response = new Response(new ReadableStream({ cancel: (why) => void seen.push(why) }));
        const copy = response.clone();
        await Promise.all([response.body.cancel('one'), copy.body.cancel('two')]);
        return seen;
      },
    ),
});
