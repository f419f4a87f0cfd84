import { ASSETS } from './assets.ts';
import { DNS } from './dns.ts';
import { KV } from './kv.ts';
import { process } from './process.ts';

export const env: Record<string, unknown> = {};

export function fillEnv(variables: Record<string, string>): void {
  Object.assign(process.env, variables);
  Object.assign(env, variables, { KV, DNS, ASSETS });
}
