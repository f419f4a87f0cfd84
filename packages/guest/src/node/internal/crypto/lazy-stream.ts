// Hashes, ciphers and signers are also streams. Few programs use them so, and node:stream is large.
// So it is loaded, and an object becomes a stream, only when a stream's member is first read.
import type { Transform } from 'node:stream';

declare const require: (name: 'node:stream') => { Transform: typeof Transform };

const METHODS = 'on once addListener emit pipe write end read setEncoding destroy'.split(' ');

// oxlint-disable-next-line no-extraneous-class -- its members are defined below
export class LazyStream {
  declare push: (chunk: unknown) => boolean;
}

function inherit(): typeof Transform {
  const { Transform: Base } = require('node:stream');
  for (const name of METHODS) Reflect.deleteProperty(LazyStream.prototype, name);
  Object.setPrototypeOf(LazyStream.prototype, Base.prototype);
  return Base;
}

for (const name of [...METHODS, '_readableState', '_writableState']) {
  Object.defineProperty(LazyStream.prototype, name, {
    configurable: true,
    get(this: object): unknown {
      const Base = inherit();
      if (!METHODS.includes(name)) Reflect.apply(Base, this, []);
      return Reflect.get(this, name);
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    },
  });
}

/** Gives a stream's callback what the work throws. */
export function settle(done: (error?: unknown) => void, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    return done(error);
  }
  done();
}
