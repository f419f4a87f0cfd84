import { ASSETS } from './assets.ts';
import { DNS } from './dns.ts';
import { KV } from './kv.ts';
import { process } from './process.ts';

export const env: Record<string, unknown> = {};

/** The project's own, whatever the program does to its copies. */
export const variables = new Map<string, string>();

export function fillEnv(given: Record<string, string>): void {
  for (const [name, value] of Object.entries(given)) variables.set(name, value);
  Object.assign(process.env, given);
  Object.assign(env, given, { KV, DNS, ASSETS });
}
