import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');

/** A full collection of this thread's heap, for when large buffers should go back to the system. */
export const collectGarbage = runInNewContext('gc') as () => void;
