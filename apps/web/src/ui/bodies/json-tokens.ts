export interface Token {
  text: string;
  kind?: 'key' | 'string' | 'literal';
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g;
const MAX_INDENT = 40;

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Indents valid JSON without parsing it, so that large numbers and repeated keys show as they were sent. */
export function layOutJson(json: string): Token[] {
  const pieces = json.match(TOKEN) ?? [];
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
  return pieces.map((text, index): Token => {
    if (text === '{' || text === '[') depth++;
    if (text === '}' || text === ']') depth--;
    if (/^[{[,]$/.test(text)) return { text: text + newLine() };
    if (/^[}\]]$/.test(text)) return { text: newLine() + text };
    if (/^[:{[]/.test(text)) return { text: text === ':' ? ': ' : text.replace(/\s/g, '') };
    if (!text.startsWith('"')) return { text, kind: 'literal' };
    return { text, kind: pieces[index + 1] === ':' ? 'key' : 'string' };
  });
}
