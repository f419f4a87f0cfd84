// Monaco's grammar has no JSX, and takes an element's text for code.
import { type SyntaxNode, ts } from 'monaco-editor/languages/features/typescript/ts.worker';
import type { JsxToken } from './protocol.ts';

/** In the order of the text. */
export function jsxTokens(text: string): JsxToken[] {
  const { SyntaxKind } = ts.typescript;
  const file = ts.typescript.createSourceFile(
    'a.tsx',
    text,
    ts.ScriptTarget.Latest,
    false,
    ts.ScriptKind.TSX,
  );
  const tokens: JsxToken[] = [];
  const add = (type: JsxToken['type'], start: number, end: number): void => {
    tokens.push({ type, start, length: end - start });
  };

  function visit(node: SyntaxNode): void {
    const { kind, name, tagName, end } = node;
    const isTag = tagName !== undefined;
    if (kind === SyntaxKind.JsxText) add('jsx-text', node.pos, end);
    if (kind === SyntaxKind.JsxAttribute && name)
      add('attribute.name', name.getStart(file), name.end);
    if (isTag) {
      add('delimiter', node.getStart(file), tagName.getStart(file));
      add('tag', tagName.getStart(file), tagName.end);
    }
    node.forEachChild(visit);
    if (isTag && text[end - 1] === '>')
      add('delimiter', end - (kind === SyntaxKind.JsxSelfClosingElement ? 2 : 1), end);
  }

  visit(file);
  return tokens;
}
