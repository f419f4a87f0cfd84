import { Readable, finished } from 'node:stream';

/**
 * A stand-in for a body, for one attempt to send it. An attempt that fails destroys what it was
 * given. If it had read nothing, the body itself is still whole for the next attempt.
 */
export function lendBody(source: Readable): Readable {
  let started = false;
  return new Readable({
    read() {
      if (!started) {
        started = true;
        finished(source, (error) => (error ? this.destroy(error) : this.push(null)));
        source.on('data', (chunk: Buffer) => this.push(chunk) || source.pause());
      }
      source.resume();
    },
    destroy(error, done) {
      if (started) source.destroy();
      done(error);
    },
  });
}
