import Module from 'unenv/node/module';
import * as loader from './internal/loader.ts';

export default Object.assign(Module, {
  createRequire: (file: string | URL): unknown => loader.requireFrom(String(file)),
  /** For the Node layer, which fills it. */
  [Symbol.for('cloche.loader')]: loader,
});
