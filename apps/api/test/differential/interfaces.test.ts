// What WebIDL asks of every class, and the small interfaces that have no file of their own.
import { compareWithNode } from './compare.ts';

compareWithNode({
  'members are enumerable, and a getter throws on its prototype': ({ each }) => {
    const members = {
      AbortController: 'signal abort',
      AbortSignal: 'aborted onabort',
      Blob: 'size slice',
      Crypto: 'subtle',
      DOMException: 'name code',
      FormData: 'append forEach',
      Headers: 'set entries',
      Request: 'url body json',
      Response: 'status bodyUsed text',
      TextEncoderStream: 'encoding readable',
      URL: 'href searchParams toJSON',
      URLSearchParams: 'size has',
    };
    return each(
      ...Object.entries(members).flatMap(([type, names]) =>
        names.split(' ').map((name) => async () => {
          const { prototype } = globalThis[type];
          return [Object.keys(prototype).includes(name), await each(() => prototype[name].length)];
        }),
      ),
    );
  },

  'missing and wrong arguments': ({ each }) =>
    each(
      () => new Headers().set('a'),
      () => new Headers().get(),
      () => new FormData().append('a'),
      () => new FormData({ a: 1 }),
      () => new URLSearchParams().append('a'),
      () => new URLSearchParams().forEach(),
      () => URL.canParse(),
      () => new File([]),
      () => new Blob([], 'text/plain'),
      () => new Blob([], { endings: 'dos' }),
      () => new Response('', 404),
      () => new Request('http://a.test/', { cache: 'never' }),
      () => new Request('http://a.test/', { credentials: true }),
      () => new Event(),
      () => new Event(undefined).type,
      () => new EventTarget().addEventListener('a', () => {}, { signal: null }),
      () => atob(),
      () => structuredClone(),
      () => new Blob(['a\r\nb'], { endings: 'native' }).text(),
      () => new Blob(['abcd']).slice(0.5, 2.5).text(),
    ),

  'options may be inherited, or be getters': async () => {
    class Options {
      get message() {
        return 'inherited';
      }
      get data() {
        return 4;
      }
      get style() {
        return 'percent';
      }
    }
    return [
      new ErrorEvent('error', new Options()).message,
      new MessageEvent('message', new Options()).data,
      new Intl.NumberFormat('en', new Options()).format(0.5),
    ];
  },

  'an iterator that a loop has left goes on, and sees changes': () => {
    const form = new FormData();
    return [new Headers(), new URLSearchParams(), form].map((list) => {
      for (const name of 'pqr') list.append(name, name.toUpperCase());
      const values = list.values();
      for (const _ of values) break;
      list.append('s', 'S');
      return [values[Symbol.toStringTag], values.toArray(), list.entries === list[Symbol.iterator]];
    });
  },

  'a DOMException is an error': ({ each }) => {
    class Own extends DOMException {}
    const facts = (error) => [
      Error.isError(error),
      error instanceof DOMException,
      error.name,
      error.code,
      error.stack.split('\n')[0] === String(error),
      error.cause,
    ];
    const thrownBy = (work) => async () => facts((await each(work))[0]);
    return each(
      () => facts(new DOMException('late', 'TimeoutError')),
      () => facts(new DOMException('why', { name: 'DataError', cause: 3 })),
      () => [new Own() instanceof Own, new Own().message, DOMException.DATA_CLONE_ERR],
      () => facts(structuredClone(new DOMException('a', 'NotFoundError'))),
      thrownBy(() => atob('*')),
      thrownBy(() => crypto.getRandomValues(new Float32Array(1))),
      thrownBy(() => crypto.subtle.digest('SHA-0', new Uint8Array(1))),
    );
  },

  'an event is set up again, and cancelled in the old ways': () => {
    const event = new Event('first');
    event.initEvent('second', true, true);
    const target = new EventTarget();
    const seen = [];
    target.addEventListener('second', () => seen.push(event.isTrusted));
    target.dispatchEvent(event);
    const controller = new AbortController();
    const joined = AbortSignal.any([controller.signal]);
    const signals = [controller.signal, joined, AbortSignal.any([joined])];
    for (const [index, signal] of signals.entries())
      signal.onabort = ({ isTrusted }) => seen.push([index, isTrusted]);
    controller.abort();
    return [event.type, event.bubbles, event.cancelable, seen];
  },

  'cloning a buffer that can grow': ({ each }) =>
    each(
      ...[
        (buffer) => new Uint16Array(buffer, 2),
        (buffer) => new Uint16Array(buffer, 2, 3),
        (buffer) => new DataView(buffer),
      ].flatMap((view) =>
        [8, 24].map((maxByteLength) => () => {
          const buffer = new ArrayBuffer(8, { maxByteLength });
          new Uint8Array(buffer).fill(9);
          const copy = structuredClone(view(buffer));
          copy.buffer.resize(maxByteLength === 8 ? 6 : 12);
          return [buffer, copy.buffer.maxByteLength, copy.byteLength];
        }),
      ),
      () => Object.hasOwn(structuredClone(new RangeError()), 'message'),
    ),

  'transferring leaves the old object useless': ({ each }) =>
    each(
      async () => {
        const stream = ReadableStream.from('a😀');
        const moved = structuredClone(stream, { transfer: [stream] });
        return [stream.locked, moved === stream, await Array.fromAsync(moved)];
      },
      () => {
        const stream = new ReadableStream();
        stream.getReader();
        return structuredClone(stream, { transfer: [stream] });
      },
      async () => {
        const { port1, port2 } = new MessageChannel();
        port2.postMessage('early');
        const moved = structuredClone(port1, { transfer: [port1] });
        const { data } = await new Promise((resolve) => (moved.onmessage = resolve));
        moved.close();
        return [data, moved === port1, await each(() => structuredClone(1, { transfer: [port1] }))];
      },
      async () => {
        const buffer = new ArrayBuffer(1);
        await each(() => structuredClone(() => {}, { transfer: [buffer] }));
        return buffer.detached;
      },
    ),

  'marks and measures': async ({ each }) => {
    const facts = ({ name, entryType, startTime, duration, detail }) => [
      name,
      entryType,
      startTime,
      duration,
      detail,
    ];
    const observed = new Promise((resolve) =>
      new PerformanceObserver((list, observer) => {
        observer.disconnect();
        resolve(list.getEntriesByName('growth').map(facts));
      }).observe({ type: 'measure' }),
    );
    performance.mark('sown', { startTime: 2, detail: { bed: 1 } });
    performance.mark('ripe', { startTime: 9 });
    performance.measure('growth', 'sown', 'ripe');
    const results = await each(
      () => facts(performance.measure('growth', { end: 'ripe', duration: 3 })),
      () => performance.measure('growth', 'never'),
      () => performance.mark('sown', { startTime: -1 }),
      () => performance.getEntriesByName('sown').map(facts),
    );
    for (const name of ['sown', 'ripe']) performance.clearMarks(name);
    performance.clearMeasures('growth');
    return [results, await observed, performance.getEntriesByName('sown')];
  },

  'printing values that look like something else': ({ node }) =>
    [
      Object.freeze(Object.create(null)),
      { asyncLoad() {}, *lines() {}, async *chunks() {} },
      new (class WeakMap {})(),
      new (class Uint8Array {})(),
      Object.create(RegExp.prototype),
      new Float16Array(1),
    ].map((value) => node.util.inspect(value)),
});
