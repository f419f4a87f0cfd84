// Finds the line of a project that a stack from its top-level code belongs to.
import type { Build, Files } from '@cloche/builder';
import { ClocheError, type Diagnostic, buildFailed } from '@cloche/protocol';

type Place = Omit<Diagnostic, 'message'>;

function framesOf(stack: string): Place[] {
  return Array.from(
    stack.matchAll(/^ {4}at (?:[^(\n]* \()?(.+):(\d+):(\d+)\)?$/gm),
    ([, file = '', line, column]) => ({ file, line: Number(line), column: Number(column) }),
  );
}

/** Where the project imports the package that a frame is in. */
function originOf(frame: Place | undefined, { origins }: Build): Place | undefined {
  return [...(origins ?? [])].find(([root]) => frame?.file.startsWith(root))?.[1];
}

/** The innermost frame that is in the project, or else the import of the package that it is in. */
export function placeOf(stack: string, files: Files, build: Build): Place {
  const frames = framesOf(stack);
  const place = frames.find(({ file }) => files.has(file)) ?? originOf(frames[0], build);
  return { file: build.entry, line: 1, column: 1, ...place };
}

/** A fault of top-level code is a build failure. One in a package also names its file there. */
export function toBuildFailure(fault: unknown, files: Files, build: Build): unknown {
  if (!(fault instanceof ClocheError) || fault.code === 'OVERLOADED') return fault;
  const stack = fault.details.guestStack ?? '';
  const [inner] = framesOf(stack);
  const where =
    inner && originOf(inner, build) ? ` (in ${inner.file}:${inner.line}:${inner.column})` : '';
  return buildFailed([{ ...placeOf(stack, files, build), message: fault.message + where }]);
}
