// Highlighting for code that is only read, where Monaco would be too heavy.
import bash from 'highlight.js/lib/languages/bash';
import c from 'highlight.js/lib/languages/c';
import css from 'highlight.js/lib/languages/css';
import ini from 'highlight.js/lib/languages/ini';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import rust from 'highlight.js/lib/languages/rust';
import typescript from 'highlight.js/lib/languages/typescript';
import wasm from 'highlight.js/lib/languages/wasm';
import xml from 'highlight.js/lib/languages/xml';
import { createLowlight } from 'lowlight';

/** Past these, it is generated code that nobody reads. */
const MAX_LINE_CHARS = 1000;
const MAX_CHARS = 100_000;

const lowlight = createLowlight({
  bash,
  c,
  css,
  ini,
  javascript,
  json,
  rust,
  typescript,
  wasm,
  xml,
});
lowlight.registerAlias({ wasm: 'wat', ini: ['dotenv', 'env'], xml: 'htm' });

type Node = ReturnType<typeof lowlight.highlight>['children'][number];

export interface Token {
  text: string;
  /** The innermost of highlight.js's classes. */
  scope?: string;
}

function* flatten(nodes: Node[], scope?: string): Generator<Token> {
  for (const node of nodes) {
    if (node.type === 'text') yield { text: node.value, scope };
    else if (node.type === 'element')
      yield* flatten(node.children, (node.properties.className as string[]).join(' '));
  }
}

/** The tokens of each line. `language` is a name or a file's extension, and an unknown one gives plain text. */
export function tokenize(text: string, language: string): Token[][] {
  const plain = text.split(/\r\n?|\n/);
  const isCostly = text.length > MAX_CHARS || plain.some((line) => line.length > MAX_LINE_CHARS);
  if (isCostly || !lowlight.registered(language)) return plain.map((line) => [{ text: line }]);

  const lines: Token[][] = [[]];
  for (const token of flatten(lowlight.highlight(language, plain.join('\n')).children)) {
    for (const [index, part] of token.text.split('\n').entries()) {
      if (index > 0) lines.push([]);
      if (part) lines.at(-1)?.push({ ...token, text: part });
    }
  }
  return lines;
}
