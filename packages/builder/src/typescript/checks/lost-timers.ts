// Finds timers that top-level code sets and expects to go on after the deploy.
import type { Diagnostic } from '@cloche/protocol/plain';
import type { Node } from 'oxc-parser';
import type { ParsedFile } from '../parsed-file.ts';

const MESSAGE =
  'This timer is cleared once top-level code has run, at deploy. Set it in the handler, or use a scheduled run for work that repeats.';

function changesTopLevel(file: ParsedFile, call: Node): boolean {
  return file.topLevel
    .values()
    .flatMap(({ references }) => references)
    .some((use) => {
      if (use.start < call.start || use.end > call.end) return false;
      const parent = file.parentOf(use);
      return parent?.type === 'AssignmentExpression' && parent.left === use;
    });
}

/** One for each file. A single timer may still fire while top-level code awaits, or a server starts. */
export function warnOfLostTimers(files: ParsedFile[]): Diagnostic[] {
  return files.flatMap((file) => {
    const calls = file.globals
      .filter(({ name }) => /^set(Interval|Timeout)$/.test(name))
      .flatMap((use) => {
        const call = file.parentOf(use);
        const [statement, program] = call ? file.ancestorsOf(call) : [];
        const isAlone = statement?.type === 'ExpressionStatement' && program?.type === 'Program';
        return isAlone && call?.type === 'CallExpression' ? { call, name: use.name } : [];
      });
    const last = calls.at(-1)?.call;
    const waits = (): boolean =>
      /\blisten\(/.test(file.text) ||
      file.nodes.some((node) => node.type === 'AwaitExpression' && !file.functionOf(node));
    const lost =
      calls.find(({ name }) => name === 'setInterval')?.call ??
      (last && changesTopLevel(file, last) && !waits() ? last : undefined);
    return lost ? { ...file.placeOf(lost), message: MESSAGE } : [];
  });
}
