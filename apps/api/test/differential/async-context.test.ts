// oxlint-disable await-thenable, no-unnecessary-await, no-single-promise-in-promise-methods, no-implied-eval, unbound-method -- these forms are what is tested
import { compareWithNode } from './compare.ts';

compareWithNode({
  'concurrent contexts keep their stores, and jobs keep their order': async ({ node }) => {
    const storage = new node.async_hooks.AsyncLocalStorage();
    const seen = [];
    const note = (place) => seen.push(`${place} ${storage.getStore()}`);
    // oxlint-disable-next-line no-thenable
    const query = { then: (done) => done(note('thenable')) };
    async function* numbers() {
      try {
        note('generator');
        yield 1;
        await null;
        yield;
        yield* (async function* () {
          yield note('inner');
        })();
        note('after delegation');
        yield 4;
      } finally {
        note('generator ends');
      }
    }
    async function work() {
      await null;
      note('await');
      await Promise.reject(new Error('no'))
        .then(null, () => note('then'))
        .finally(() => note('finally'));
      try {
        await Promise.reject(new Error('no'));
      } catch {
        note('catch');
      }
      for await (const number of numbers()) {
        note('loop');
        if (number === 4) break;
      }
      for await (const _ of [Promise.resolve(), 2]) note('sync loop');
      queueMicrotask(() => note('microtask'));
      await query;
      await (async () => query)();
      await Promise.all([query]);
      await storage.exit(async () => note(await 'exit'));
      note('end');
    }
    await Promise.all([storage.run('a', work), work(), storage.run('b', work)]);
    note('outside');
    return seen;
  },
  'timers, streams and host calls': async ({ node }) => {
    const storage = new node.async_hooks.AsyncLocalStorage();
    const get = () => storage.getStore();
    const work = async () => [
      ...(await Promise.all(
        [
          (call) => setTimeout(call, 1),
          setImmediate,
          process.nextTick,
          (call) => node.zlib.gzip('a', call),
        ].map((later) => new Promise((done) => later(() => done(get())))),
      )),
      await Array.fromAsync(
        ReadableStream.from(
          (async function* () {
            yield get();
            yield get();
          })(),
        ),
        (item) => item + get(),
      ),
      get(await crypto.subtle.digest('SHA-1', new Uint8Array())),
      await Array.fromAsync(
        new ReadableStream({ pull: (out) => out.close(out.enqueue(get())) }).pipeThrough(
          new TransformStream({ transform: (chunk, out) => out.enqueue(chunk + get()) }),
        ),
      ),
      await new Promise((done) => node.stream.Readable.from(['a']).on('data', () => done(get()))),
    ];
    return Promise.all([storage.run('a', work), storage.run('b', work)]);
  },
  "callbacks that only the platform's own code leads to": async ({ node }) => {
    const storage = new node.async_hooks.AsyncLocalStorage();
    const { Readable, Writable, Duplex, compose, promises } = node.stream;
    async function work() {
      const seen = {};
      const note = (place) =>
        void (seen[place] = [...new Set([...(seen[place] ?? []), storage.getStore()])]);
      async function* source(place) {
        for (const chunk of 'xyz') yield (note(place), chunk);
      }
      await promises.pipeline(
        source('source'),
        async function* (chunks) {
          for await (const chunk of chunks) yield (note('stage'), chunk);
        },
        node.zlib.createGzip().on('data', () => note('gzip')),
        new Writable({
          write: (_, __, done) => done(note('write')),
          final: (done) => done(note('final')),
        }),
      );
      await Readable.from(source('from'))
        .map(async () => note('map') ?? 1, { concurrency: 2 })
        .filter(() => !note('filter'))
        .forEach(() => note('forEach'));
      await compose(Duplex.from(source('duplex')), async function* (chunks) {
        for await (const chunk of chunks) yield (note('compose'), chunk);
      }).toArray();
      await node['stream/consumers'].text(source('consumer'));
      await new Response(source('body')).text();
      await Readable.fromWeb(Readable.toWeb(Readable.from(source('web'))))
        .on('end', () => note('end'))
        .toArray();
      const signal = AbortSignal.any([AbortSignal.timeout(1)]);
      await new Promise((done) => signal.addEventListener('abort', () => done(note('abort'))));
      const { port1, port2 } = new MessageChannel();
      port2.postMessage(1);
      await new Promise((done) => (port1.onmessage = () => done(note('message'))));
      port1.close();
      await new Promise((done) =>
        node.crypto.pbkdf2('a', 'b', 1, 8, 'sha1', () => done(note('pbkdf2'))),
      );
      return seen;
    }
    return Promise.all([storage.run('a', work), work(), storage.run('b', work)]);
  },
  'snapshots and resources': async ({ node }) => {
    const { AsyncLocalStorage, AsyncResource } = node.async_hooks;
    const [one, two] = [new AsyncLocalStorage(), new AsyncLocalStorage({ defaultValue: 0 })];
    const get = () => [one.getStore(), two.getStore()];
    const [snapshot, bound, resource] = one.run(1, () => [
      AsyncLocalStorage.snapshot(),
      AsyncLocalStorage.bind(get),
      new AsyncResource('x'),
    ]);
    const entered = await (async () => {
      await null;
      one.enterWith(3);
      return get(await null);
    })();
    return two.run(2, () => [
      snapshot(get),
      bound(),
      resource.runInAsyncScope(get),
      get(),
      entered,
    ]);
  },
});
