import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ENGINE_FILES, ENGINE_FOLDER } from '../../abi/engine-files.ts';
import type { JavaScriptArtifact } from './program.ts';

/**
 * A module that makes a standalone component of a program. The program is in it only as text, so
 * none of its code runs while the component is made, and its `env` is not in it at all.
 */
export async function standaloneSource({ code, files }: JavaScriptArtifact): Promise<string> {
  const bootstrap = await readFile(join(ENGINE_FOLDER, ENGINE_FILES.standalone), 'utf8');
  const archive = Buffer.from(files ?? []).toString('base64');
  return `const CLOCHE_PROGRAM = ${JSON.stringify(code)}, CLOCHE_FILES = "${archive}";\n${bootstrap}`;
}
