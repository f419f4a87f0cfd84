import { ASSETS_FOLDER, buildFailed, sourceEncoding } from '@cloche/protocol/plain';
import { bounded } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import type { Compiled, ModuleJob } from '../terrarium-module.ts';
import { PARALLEL_COMPILERS, SOURCE_FILE } from './bounds.ts';
import { readLinkErrors } from './diagnostics.ts';
import { BUNDLED } from './find-clang.ts';
import { inOrder } from './in-order.ts';
import { JailedClang } from './jailed-clang.ts';
import { Objects, type Unit } from './objects.ts';

/** Nothing flushes the C library's buffer after `run` or a trap. The host joins the pieces into lines. */
const STARTUP = `#include <stdio.h>
__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, NULL, _IONBF, 0); }
`;
const STARTUP_FILES: Files = new Map([['startup.c', Buffer.from(STARTUP)]]);

/** A build with the system's clang seldom needs it. */
const bundled = (): Promise<typeof import('./bundled-clang.ts')> => import('./bundled-clang.ts');

/** Other bytes stay as they are, since C allows any in a comment or a string. */
function asUtf8([path, bytes]: [string, Uint8Array]): [string, Uint8Array] {
  const marked = sourceEncoding(bytes) !== 'utf-8' || bytes[0] === 0xef;
  return marked && SOURCE_FILE.test(path)
    ? [path, Buffer.from(decodeSource(path, bytes))]
    : [path, bytes];
}

/** The system's clang works ahead, on several files. The bundled one does, in turn, what that leaves. */
function compileAll(
  sources: [Objects, string][],
  jailed: JailedClang | undefined,
  compilers: number,
): Promise<Unit[]> {
  return inOrder(
    sources,
    compilers,
    async ([objects, source], signal) => {
      const known = await objects.find(source);
      if (known) return known;
      const result = await jailed?.compileFile(objects.files, source, signal);
      return result && objects.add(source, result);
    },
    async ([objects, source], unit) =>
      unit ?? objects.add(source, await (await bundled()).compileFile(objects.files, source)),
  );
}

export async function compile(job: ModuleJob): Promise<Compiled> {
  const files = new Map([...job.files].map(asUtf8));
  const sources = [...files.keys()]
    .filter((path) => path.endsWith('.c') && !path.startsWith(ASSETS_FOLDER))
    .sort();
  const compilers = Math.min(PARALLEL_COMPILERS, sources.length);
  const jailed = await JailedClang.open(job, [files, STARTUP_FILES], compilers);
  const objectsOf = (project: Files): Objects =>
    new Objects(project, job.cacheFolder, jailed?.identity ?? BUNDLED);
  const own = objectsOf(files);
  const all = sources.map((source): [Objects, string] => [own, source]);
  all.push([objectsOf(STARTUP_FILES), 'startup.c']);
  const units = await compileAll(all, jailed, compilers).finally(() => own.tidy());

  const objects = units.map(({ object }) => object);
  const { made, messages } =
    (await jailed?.link(objects)) ?? (await (await bundled()).link(objects));
  if (!made) throw buildFailed(readLinkErrors(messages, sources, files));
  return { wasm: made, warnings: bounded(units.flatMap(({ warnings }) => warnings)) };
}
