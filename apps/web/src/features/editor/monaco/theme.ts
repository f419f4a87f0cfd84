import { editor } from 'monaco-editor/editor';
import { useColorScheme } from '../../../ui/color-scheme.ts';

/** Monaco's token types and its own colours, each with the variable of theme.css that sets it. */
const TOKENS = {
  '': 'text',
  comment: 'code-comment',
  keyword: 'code-keyword',
  string: 'code-string',
  'string.key.json': 'code-type',
  'string.value.json': 'code-string',
  regexp: 'code-number',
  number: 'code-number',
  type: 'code-type',
  'jsx-text': 'text',
  tag: 'code-keyword',
  'attribute.name': 'code-type',
  'attribute.value': 'code-string',
  'attribute.value.html': 'code-string',
  delimiter: 'muted',
};
const COLORS = {
  'editor.background': 'surface',
  'editor.foreground': 'text',
  'editor.lineHighlightBackground': 'chrome',
  'editorLineNumber.foreground': 'code-comment',
  'editorLineNumber.activeForeground': 'text',
  'editorIndentGuide.background1': 'hover',
  'editorIndentGuide.activeBackground1': 'border',
  'editorCursor.foreground': 'ok',
  'editorWidget.background': 'raised',
  'editorWidget.border': 'border',
  'editorSuggestWidget.selectedBackground': 'selected',
  'editorSuggestWidget.selectedForeground': 'text',
  'editorSuggestWidget.selectedIconForeground': 'text',
  'editorSuggestWidget.highlightForeground': 'ok',
  'editorSuggestWidget.focusHighlightForeground': 'ok',
  'editorError.foreground': 'error',
};

function applyTheme(): void {
  const style = getComputedStyle(document.documentElement);
  // The CSS minifier shortens #ffffff to #fff, which Monaco refuses for tokens.
  const color = (name: string): string =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  editor.defineTheme('cloche', {
    base: useColorScheme.getState().dark ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(TOKENS).map(([token, name]) => ({ token, foreground: color(name) })),
    colors: Object.fromEntries(Object.entries(COLORS).map(([part, name]) => [part, color(name)])),
  });
  editor.setTheme('cloche');
}

export function followColorScheme(): () => void {
  applyTheme();
  return useColorScheme.subscribe(applyTheme);
}
