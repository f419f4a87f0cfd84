// Marks what an extra awaits, in comments. They become calls only in a program that uses
// AsyncLocalStorage: see host/load-extra.ts.
import { type Node, Visitor, parseSync } from 'oxc-parser';

export function markAwaits(code: string): string {
  if (!code.includes('async')) return code;
  const marks: [at: number, text: string][] = [];
  const isAsync: boolean[] = [];
  function mark(helper: 'carry' | 'iterate', node: Node | null): void {
    if (node) marks.push([node.start, `/*@${helper}*/`], [node.end, '/*@*/']);
  }
  const enter = ({ async }: { async: boolean }): void => void isAsync.push(async);
  const leave = (): void => void isAsync.pop();
  new Visitor({
    FunctionDeclaration: enter,
    'FunctionDeclaration:exit': leave,
    FunctionExpression: enter,
    'FunctionExpression:exit': leave,
    AwaitExpression: ({ argument }) => mark('carry', argument),
    ForOfStatement: (loop) => mark('iterate', loop.await ? loop.right : null),
    YieldExpression({ argument, delegate }) {
      if (isAsync.at(-1)) mark(delegate ? 'iterate' : 'carry', argument);
    },
  }).visit(parseSync('extra.js', code, { sourceType: 'script' }).program);
  marks.sort(([a], [b]) => a - b);
  const pieces = marks.map(([at, text], index) => code.slice(marks[index - 1]?.[0], at) + text);
  return pieces.join('') + code.slice(marks.at(-1)?.[0]);
}
