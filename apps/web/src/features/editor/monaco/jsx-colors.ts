import { Emitter, type editor, languages } from 'monaco-editor/editor';
import { typescriptDefaults } from 'monaco-editor/languages/features/typescript/register';
import { ask } from './ask.ts';
import { JSX_TOKENS, type JsxToken } from './checker/protocol.ts';
import { rangeOf } from './models.ts';

/** Five numbers for each line of each token, with its place relative to the one before. */
function encode(model: editor.ITextModel, tokens: JsxToken[]): Uint32Array {
  const data: number[] = [];
  let last = { line: 1, column: 1 };
  for (const token of tokens) {
    const { startLineNumber, startColumn, endLineNumber, endColumn } = rangeOf(model, token);
    for (let line = startLineNumber; line <= endLineNumber; line++) {
      const column = line === startLineNumber ? startColumn : 1;
      const end = line === endLineNumber ? endColumn : model.getLineMaxColumn(line);
      if (end <= column) continue;
      const step = column - (line === last.line ? last.column : 1);
      data.push(line - last.line, step, end - column, JSX_TOKENS.indexOf(token.type), 0);
      last = { line, column };
    }
  }
  return new Uint32Array(data);
}

export function colorJsx(): () => void {
  const restarted = new Emitter<void>();
  const parts = [
    restarted,
    typescriptDefaults.onDidExtraLibsChange(() => restarted.fire()),
    typescriptDefaults.onDidChange(() => restarted.fire()),
    languages.registerDocumentSemanticTokensProvider('typescript', {
      onDidChange: restarted.event,
      getLegend: () => ({ tokenTypes: [...JSX_TOKENS], tokenModifiers: [] }),
      releaseDocumentSemanticTokens() {},
      async provideDocumentSemanticTokens(model) {
        if (!model.uri.path.endsWith('x')) return null;
        const version = model.getVersionId();
        const tokens = await ask(model, (checker, name) => checker.jsxTokens(name));
        // Monaco keeps the colours that it has if the error says "busy", and asks again.
        if (tokens && version !== model.getVersionId()) throw new Error('busy');
        return tokens && { data: encode(model, tokens) };
      },
    }),
  ];
  return () => parts.forEach((part) => part.dispose());
}
