import { ASSETS_FOLDER, buildFailed, sourceEncoding } from '@cloche/protocol/plain';
import { HOSTCALLS, HOSTCALL_PREFIX } from '@cloche/runtime/prepare-module';
import { bounded } from '../diagnostics.ts';
import { decodeSource } from '../project/source-text.ts';
import type { Compiled, ModuleJob } from '../terrarium-module.ts';
import { clang } from './clang.ts';
import { readLinkErrors } from './diagnostics.ts';
import { Objects, type Unit } from './objects.ts';

const STACK_BYTES = 1024 * 1024;
/** With the stack first, running out of it traps instead of overwriting data. */
const LINK_FLAGS = [
  '-mexec-model=reactor',
  `-Wl,--export=run,--strip-debug,--stack-first,-z,stack-size=${STACK_BYTES},--allow-undefined-file=imports`,
];
const IMPORTS = Object.keys(HOSTCALLS)
  .map((name) => HOSTCALL_PREFIX + name)
  .join('\n');

/** Nothing flushes the C library's buffer after `run` or a trap. The host joins the pieces into lines. */
const STARTUP = `#include <stdio.h>
__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, NULL, _IONBF, 0); }
`;

/** Other bytes stay as they are, since C allows any in a comment or a string. */
function asUtf8([path, bytes]: [string, Uint8Array]): [string, Uint8Array] {
  const marked = sourceEncoding(bytes) !== 'utf-8' || bytes[0] === 0xef;
  return marked && /\.(c|h|inc)$/.test(path)
    ? [path, Buffer.from(decodeSource(path, bytes))]
    : [path, bytes];
}

export async function compile(job: ModuleJob): Promise<Compiled> {
  const files = new Map([...job.files].map(asUtf8));
  const sources = [...files.keys()]
    .filter((path) => path.endsWith('.c') && !path.startsWith(ASSETS_FOLDER))
    .sort();
  const objects = new Objects(files, job.cacheFolder);
  const units: Unit[] = [];
  try {
    for (const source of sources) units.push(await objects.get(source));
  } finally {
    await objects.tidy();
  }
  units.push(
    await new Objects(new Map([['startup.c', Buffer.from(STARTUP)]]), job.cacheFolder).get(
      'startup.c',
    ),
  );

  const named = Object.fromEntries(units.map(({ object }, index) => [`${index}.o`, object]));
  const { made, output } = await clang(
    [...LINK_FLAGS, '-o', 'module.wasm', ...Object.keys(named).map((name) => `objects/${name}`)],
    { objects: named, imports: IMPORTS },
  );
  const wasm = made?.['module.wasm'];
  if (!wasm) throw buildFailed(readLinkErrors(output, sources, files));
  return { wasm, warnings: bounded(units.flatMap(({ warnings }) => warnings)) };
}
