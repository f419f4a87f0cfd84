import { DEV_VARS, DEV_VARS_PATH, type Diagnostic, readEnvFile } from '@cloche/protocol/plain';
import { atStart, bounded } from '../diagnostics.ts';

/** Takes wrangler's files of secrets out of a project, so that they are neither built in nor served. */
export function takeDevVars(
  files: Map<string, Uint8Array>,
  maxBytes: number,
): { env: Record<string, string>; warnings: Diagnostic[] } {
  let env = {};
  const warnings: Diagnostic[] = [];
  for (const [path, bytes] of files) {
    if (!DEV_VARS_PATH.test(path)) continue;
    files.delete(path);
    if (path !== DEV_VARS)
      warnings.push(atStart(path, `This file was left out. Only the top ${DEV_VARS} becomes env.`));
    else if (bytes.length > maxBytes)
      warnings.push(
        atStart(
          path,
          `This file was left out. It is ${bytes.length} bytes; the limit is ${maxBytes}.`,
        ),
      );
    else {
      const read = readEnvFile(path, bytes);
      env = read.env;
      for (const each of read.mistakes)
        warnings.push({ ...each, message: `${each.message.replace(/\.$/, '')}. It was left out.` });
    }
  }
  return { env, warnings: bounded(warnings) };
}
