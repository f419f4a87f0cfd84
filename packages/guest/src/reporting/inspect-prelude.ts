// Node's inspector takes hold of the built-ins as it loads, so what the engine lacks must be there first.
import { installNormalize } from '../unicode/normalize.ts';

installNormalize();
// It only lists the members of this one. The stand-in is removed again before any program runs.
Object.defineProperty(globalThis, 'Atomics', { value: {}, configurable: true });
