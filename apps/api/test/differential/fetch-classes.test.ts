import { compareWithNode } from './compare.ts';

compareWithNode({
  'decoding a body': ({ each }) =>
    each(
      ...[
        [0xef, 0xbb, 0xbf, 0x61, 0xff, 0x62],
        [0xf0, 0x9f],
        [0xed, 0xa0, 0x80],
        [0xff, 0xfe, 0x61, 0],
        [],
      ].map((bytes) => () => new Response(new Uint8Array(bytes)).text()),
      () => new Response('\uFEFF{"a":1}').json(),
      () => new Response('').json(),
      () => new Response('\ud800').bytes(),
      () => new Response(null).arrayBuffer(),
    ),

  'the type of a body': ({ each }) =>
    each(
      ...[
        'a',
        7,
        { a: 1 },
        new URLSearchParams('a=b c'),
        new Blob(['a'], { type: 'A/B' }),
        new Blob([]),
        new Uint16Array([1]),
        new DataView(new ArrayBuffer(4), 1, 2),
      ].map((body) => async () => {
        const response = new Response(body);
        return [response.headers.get('content-type'), await response.bytes()];
      }),
      ...['text/html', 'Text/HTML; charset=UTF-8', 'nonsense', 'a/b; x="y"'].map(
        (type) => async () =>
          (await new Response('a', { headers: { 'content-type': type } }).blob()).type,
      ),
    ),

  'making a Response': ({ each }) => {
    const parts = (r) => [
      r.status,
      r.statusText,
      r.ok,
      r.type,
      r.url,
      r.redirected,
      [...r.headers],
      r.body === null,
    ];
    return each(
      ...[
        undefined,
        { status: 599, statusText: 'é' },
        { status: 199 },
        { status: 600 },
        { status: 204 },
        { status: '201' },
        { statusText: 'a\n' },
        { headers: [['a']] },
      ].map((init) => () => parts(new Response('', init))),
      () => parts(Response.error()),
      () => parts(Response.redirect('http://a.test/é', 308)),
      () => Response.redirect('http://a.test/', 200),
      () => Response.redirect('/relative'),
      () => Response.redirect('http://a.test/').headers.set('a', 'b'),
      () => parts(Response.json(null, { status: 400, headers: { 'content-type': 'a/b' } })),
      () => Response.json(undefined),
      () => Response.json(1n),
      () => parts(new Response(null, new Response('', { status: 404, headers: { a: 'b' } }))),
    );
  },

  'making a Request': ({ each }) => {
    const parts = (r) => [
      r.method,
      r.url,
      [...r.headers],
      r.redirect,
      r.signal.aborted,
      r.body === null,
      r.bodyUsed,
      r.cache,
      r.credentials,
      r.mode,
    ];
    const url = 'HTTP://A.test:80/a/../b?c#d';
    return each(
      ...[
        undefined,
        { method: 'post', body: 'a' },
        { method: 'patch' },
        { method: 'trace' },
        { method: 'a b' },
        { body: 'a' },
        { redirect: 'no' },
        { signal: AbortSignal.abort() },
        { cache: 'no-store' },
      ].map((init) => () => parts(new Request(url, init))),
      () => new Request('/relative'),
      () => new Request('http://user:secret@a.test/'),
      async () => {
        const first = new Request(new URL(url), { method: 'PUT', body: 'a', headers: { x: '1' } });
        const second = new Request(first, { headers: { y: '2' } });
        return [first.bodyUsed, parts(second), await second.bytes()];
      },
    );
  },

  'using a body twice': async ({ each }) => {
    const [read, locked, partly, cloned] = [1, 2, 3, 4].map(() => new Response('abc'));
    await read.text();
    locked.body.getReader();
    const reader = partly.body.getReader();
    await reader.read();
    reader.releaseLock();
    const streamed = new Response(new Blob(['flow']).stream());
    return [
      [read.bodyUsed, locked.bodyUsed, partly.bodyUsed, read.body.locked],
      await each(
        () => read.text(),
        () => read.clone(),
        () => locked.text(),
        () => partly.text(),
        () => new Response(partly.body),
      ),
      await each(
        () => cloned.clone().text(),
        () => cloned.text(),
        () => streamed.clone().text(),
        () => streamed.text(),
      ),
    ];
  },

  'forms, written and read': async ({ each }) => {
    const form = new FormData();
    form.append('a', 'one\ntwo');
    form.append('a"\r\nb', 'é');
    form.append(
      'file',
      new Blob([new Uint8Array([0, 13, 10, 45, 45, 255])], { type: 'a/b' }),
      'ü "x".bin',
    );
    form.append('blob', new Blob([]));
    form.append('gone', '1');
    form.set('a', 'set\r');
    form.delete('gone');
    const list = (all) =>
      Promise.all(
        [...all].map(async ([name, value]) => [
          name,
          typeof value === 'string' ? value : [value.name, value.type, await value.bytes()],
        ]),
      );
    const response = new Response(form);
    const boundary = response.headers.get('content-type').split('=')[1];
    const parse = (type, body) => async () =>
      list(await new Response(body, { headers: { 'content-type': type } }).formData());
    return [
      await list(form),
      (await response.clone().text()).replaceAll(boundary, 'B'),
      await list(await response.formData()),
      Array.from({ length: 100 }, () =>
        /^multipart\/form-data; boundary=[\w-]{1,70}$/.test(
          new Response(form).headers.get('content-type'),
        ),
      ).every(Boolean),
      await each(
        parse('application/x-www-form-urlencoded; charset=utf-8', 'a=1+2&b=%E2%82%AC&c&=d&%ff=%'),
        parse(
          'Multipart/Form-Data; boundary="a b"',
          '--a b\r\ncontent-disposition: form-data; name="n"; filename=""\r\n\r\n\r\n--a b--\r\n',
        ),
        parse(
          'multipart/form-data; boundary=x',
          '--x\r\nContent-Disposition: form-data; name="n"\r\n\r\ncut',
        ),
        parse('multipart/form-data', ''),
        parse('text/plain', 'a=1'),
      ),
    ];
  },

  'blobs and files': ({ each }) => {
    const blob = new Blob(['é', new Uint8Array([1, 2]), new Blob(['z']), 5], {
      type: 'Text/Plain',
    });
    const file = new File([blob], 'a/b.txt', { lastModified: 7 });
    return each(
      () => [
        blob.size,
        blob.type,
        new Blob([], { type: 'é' }).type,
        Object.prototype.toString.call(blob),
      ],
      () =>
        Promise.all(
          [[1], [-2], [2, 4], [4, 2], [0, 99]].map((range) => blob.slice(...range).bytes()),
        ),
      () => [file.name, file.size, file.type, file.lastModified, file instanceof Blob],
      () => new Blob('text'),
    );
  },

  aborting: async ({ each }) => {
    const controller = new AbortController();
    const any = AbortSignal.any([controller.signal, new AbortController().signal]);
    const seen = [any.aborted, any.throwIfAborted()];
    controller.signal.onabort = (event) =>
      seen.push([event.type, event.target === controller.signal, any.aborted]);
    any.addEventListener('abort', () => seen.push(any.reason));
    controller.abort('why');
    controller.abort('again');
    const timeout = AbortSignal.timeout(1);
    await new Promise((resolve) => setTimeout(resolve, 30));
    return [
      seen,
      timeout.reason,
      AbortSignal.abort().reason.code,
      await each(
        () => any.throwIfAborted(),
        () => new AbortSignal(),
        () => fetch('http://127.0.0.1:9/', { signal: timeout }),
      ),
    ];
  },

  events: () => {
    const target = new EventTarget();
    const seen = [];
    const removal = new AbortController();
    const twice = (event) =>
      seen.push(['twice', event.detail, event.eventPhase, event.currentTarget === target]);
    target.addEventListener('a', twice);
    target.addEventListener('a', twice);
    target.addEventListener(
      'a',
      { handleEvent: (event) => event.preventDefault() },
      { once: true },
    );
    target.addEventListener('a', (event) => event.stopImmediatePropagation(), {
      signal: removal.signal,
    });
    target.addEventListener('a', () => seen.push('last'));
    seen.push(target.dispatchEvent(new CustomEvent('a', { cancelable: true, detail: 1 })));
    removal.abort();
    seen.push(target.dispatchEvent(new Event('a', { cancelable: true })));
    const { message, lineno, error } = new ErrorEvent('error', { message: 'm', error: 5 });
    return [seen, message, lineno, error];
  },

  'a message channel': async () => {
    const { port1, port2 } = new MessageChannel();
    const sent = { at: new Date(5) };
    port1.postMessage(sent);
    const { data, type } = await new Promise((resolve) => (port2.onmessage = resolve));
    port1.close();
    return [data, data === sent, type];
  },
});
