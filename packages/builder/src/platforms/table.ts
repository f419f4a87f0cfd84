import { deno } from './deno/index.ts';
import { fastly } from './fastly/index.ts';
import { node } from './node/index.ts';
import type { Platform } from './platform.ts';
import { workers } from './workers/index.ts';
import { origin } from './workers/origin.ts';

/** They are asked, and installed in the guest, in this order. */
export const PLATFORMS: Platform[] = [fastly, origin, workers, deno, node];
