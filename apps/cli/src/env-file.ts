import { readEnvFile } from '@cloche/protocol/plain';
import { Failure } from './failure.ts';

/** It stops at the first line that cannot be read. */
export function parseEnvFile(file: string, bytes: Uint8Array): Record<string, string> {
  const { env, mistakes } = readEnvFile(file, bytes);
  const [first] = mistakes;
  if (first) throw new Failure('INVALID_REQUEST', `${file}:${first.line}: ${first.message}`);
  return env;
}
