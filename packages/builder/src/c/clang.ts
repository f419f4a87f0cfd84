import { Exit, type Tree, commands } from '@yowasp/clang';
import { CompilerStopped } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';

const MAX_OUTPUT_BYTES = 1024 * 1024;

export function toTree(files: Files): Tree {
  const root = Object.create(null) as Tree;
  for (const [path, bytes] of files) {
    const names = path.split('/');
    const name = names.pop() ?? '';
    let folder = root;
    for (const each of names) {
      if (!folder[each] || folder[each] instanceof Uint8Array)
        folder[each] = Object.create(null) as Tree;
      folder = folder[each] as Tree;
    }
    folder[name] ??= bytes;
  }
  return root;
}

/** clang is itself WebAssembly, and has no files but these and its own. `made` is absent on failure. */
export async function clang(
  args: string[],
  tree: Tree,
): Promise<{ made?: Record<string, Uint8Array>; output: string }> {
  const chunks: Buffer[] = [];
  let size = 0;
  const collect = (bytes: Uint8Array | null): void => {
    if (bytes && (size += bytes.length) < MAX_OUTPUT_BYTES) chunks.push(Buffer.from(bytes));
  };
  const output = (): string => Buffer.concat(chunks).toString();
  try {
    const options = {
      stdout: collect,
      stderr: collect,
      decodeASCII: false,
      fetchProgress(): void {},
    };
    const made = await commands.clang(args, tree, options);
    return { made: made as Record<string, Uint8Array>, output: output() };
  } catch (error) {
    if (error instanceof Exit) return { output: output() };
    throw new CompilerStopped(String(error));
  }
}
