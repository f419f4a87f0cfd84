// The clang that is installed with Cloche. It is itself WebAssembly, and sees only files in memory.
import { posix } from 'node:path';
import { Exit, type Tree, runLLVM } from '@yowasp/clang';
import { CompilerStopped } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import {
  COMPILE_FLAGS,
  IMPORTS,
  type Result,
  SDK,
  linkArguments,
  objectName,
  overlayOf,
} from './toolchain.ts';

const MAX_MESSAGE_BYTES = 1024 * 1024;
/** The compiler's own file system passes over `..` in a path. */
const OVERLAY = overlayOf(['/project'], true);
/** This clang was built for debugging LLVM, and so does these unless it is told not to. */
const SPARED = ['-fno-verify-intermediate-code', '-fdiscard-value-names'];
const SOURCE = 'project/source.c';

function toTree(files: Files): Tree {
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

/** `files` is absent on failure. */
async function run(
  args: string[],
  tree: Tree,
): Promise<{ files?: Record<string, Uint8Array>; messages: string }> {
  const chunks: Buffer[] = [];
  let size = 0;
  const collect = (bytes: Uint8Array | null): void => {
    if (bytes && (size += bytes.length) < MAX_MESSAGE_BYTES) chunks.push(Buffer.from(bytes));
  };
  const messages = (): string => Buffer.concat(chunks).toString();
  try {
    const options = {
      stdout: collect,
      stderr: collect,
      decodeASCII: false,
      fetchProgress(): void {},
    };
    const files = await runLLVM(args, tree, options);
    return { files: files as Record<string, Uint8Array>, messages: messages() };
  } catch (error) {
    if (error instanceof Exit) return { messages: messages() };
    throw new CompilerStopped(String(error));
  }
}

let command: string[] | undefined;

/** Each run needs a new instance of LLVM. So clang's driver is asked only once what it would run. */
async function compilerCommand(source: string): Promise<string[]> {
  if (!command) {
    const flags = [...COMPILE_FLAGS, ...SPARED, '-MF', 'unit.d', '-o', 'unit.o', SOURCE];
    const { messages } = await run(
      ['clang', '-###', ...flags],
      toTree(new Map([[SOURCE, new Uint8Array()]])),
    );
    const words = /"(clang" "-cc1" .*)"$/m.exec(messages)?.[1];
    if (!words) throw new Error(`clang's driver gave no command: ${messages}`);
    command = words.split('" "');
  }
  const names = new Map([
    [SOURCE, `project/${source}`],
    [posix.basename(SOURCE), posix.basename(source)],
  ]);
  return command.map((word) => names.get(word) ?? word);
}

export async function compileFile(files: Files, source: string): Promise<Result> {
  const tree = { project: toTree(files), sdk: SDK, overlay: OVERLAY };
  const { files: made, messages } = await run(await compilerCommand(source), tree);
  return { made: made?.['unit.o'], messages, rule: new TextDecoder().decode(made?.['unit.d']) };
}

export async function link(objects: Uint8Array[]): Promise<Result> {
  const named = Object.fromEntries(objects.map((object, index) => [objectName(index), object]));
  const { files, messages } = await run(
    ['wasm-ld', ...linkArguments(objects), '-o', 'module.wasm'],
    { objects: named, imports: IMPORTS },
  );
  return { made: files?.['module.wasm'], messages };
}
