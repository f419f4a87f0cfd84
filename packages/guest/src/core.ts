// What the extras may use of the engine. They are bundled apart, and get this module at run time.
export { type Bytes, concatBytes, encodeText, viewBytes } from './bytes.ts';
export { pack, unpack } from './codec.ts';
export { ask, callInLane } from './host.ts';
export { describeClass, formatWithOptions, inspect } from './web/inspect.ts';
