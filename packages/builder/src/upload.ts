import { posix } from 'node:path';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol/plain';
import { extract } from 'tar-stream';
import { languageOf } from './languages.ts';
import { type CheckedProject, checkFiles, decodeContent, withSecrets } from './project/files.ts';

const OUTSIDE = /^([\\/]|\.\.|[a-z]:)/i;

async function readTar(archive: Uint8Array, limits: Limits): Promise<[string, Uint8Array][]> {
  const entries = extract();
  entries.end(archive);
  const files: [string, Uint8Array][] = [];
  let count = 0;
  for await (const entry of entries) {
    // Folders and links are passed over, but cannot be without number either.
    if (++count > 2 * limits.PROJECT_FILES + 1)
      throw new ClocheError(
        'TOO_LARGE',
        overLimit(`The archive has at least ${count} entries`, limits, 'PROJECT_FILES'),
      );
    const chunks = (await Array.fromAsync(entry)) as Uint8Array[];
    if (entry.header.type === 'file') files.push([entry.header.name, Buffer.concat(chunks)]);
  }
  return files;
}

/** A project from Terrarium's upload: a tar in base64, and a language that is often a wrong guess. */
export async function readUpload(
  tar: string,
  lang: string | undefined,
  limits: Limits,
): Promise<CheckedProject> {
  const entries = await readTar(decodeContent({ base64: tar }, '"tar"'), limits).catch(
    (error: unknown) => {
      if (error instanceof ClocheError) throw error;
      throw new ClocheError('INVALID_REQUEST', '"tar" is not a whole, uncompressed tar archive');
    },
  );
  const [only, second] = entries;
  if (!only) {
    throw new ClocheError(
      'INVALID_REQUEST',
      'The upload has no files. terrctl sends none for the path ".", or for a folder with a dot file such as .gitignore at its top.',
    );
  }
  // A single file is named as it was typed, which may be outside any project.
  if (!second && OUTSIDE.test(only[0])) only[0] = posix.basename(only[0].replaceAll('\\', '/'));
  const files = checkFiles(entries, limits);
  const guess = (['c', 'rust', 'assemblyscript', 'wasm'] as const).find((known) => known === lang);
  return { ...withSecrets(files), language: languageOf(files, guess) };
}
