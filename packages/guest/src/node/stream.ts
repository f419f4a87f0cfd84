// Node's streams as the `readable-stream` package has them, and the ways to and from web streams.
import Stream from 'readable-stream';

const { Readable, Writable } = Stream;

function readableFromWeb(web: ReadableStream<unknown>, options?: object): Stream.Readable {
  return Readable.from(web, { objectMode: false, ...options });
}

function readableToWeb(readable: Stream.Readable): ReadableStream<unknown> {
  const chunks = readable[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(out) {
      const { done, value } = (await chunks.next()) as { done?: boolean; value: unknown };
      if (done) out.close();
      else
        out.enqueue(
          value instanceof Uint8Array && !readable.readableObjectMode
            ? new Uint8Array(value)
            : value,
        );
    },
    cancel: () => void readable.destroy(),
  });
}

function writableFromWeb(web: WritableStream<unknown>, options?: object): Stream.Writable {
  const writer = web.getWriter();
  const settle = (work: Promise<void>, done: (error?: Error | null) => void): void =>
    void work.then(() => done(), done);
  return new Writable({
    ...options,
    write: (chunk, _encoding, done) => settle(writer.write(chunk), done),
    final: (done) => settle(writer.close(), done),
    destroy: (error, done) =>
      settle(error ? writer.abort(error) : Promise.resolve(), () => done(error)),
  });
}

function writableToWeb(writable: Stream.Writable): WritableStream<unknown> {
  const when = (start: (done: (error?: Error | null) => void) => unknown): Promise<void> =>
    new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
  return new WritableStream({
    start: (controller) => void writable.on('error', (error) => controller.error(error)),
    write: (chunk) => when((done) => writable.write(chunk, done)),
    close: () => when((done) => writable.end(done)),
    abort: (reason: Error) => void writable.destroy(reason),
  });
}

Object.assign(Readable, { fromWeb: readableFromWeb, toWeb: readableToWeb });
Object.assign(Writable, { fromWeb: writableFromWeb, toWeb: writableToWeb });

// The package's own export is Readable, where Node's is the class that all streams extend.
export default Stream.Stream;
