import type { editor } from 'monaco-editor/editor';

export const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: 'Code',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: "'JetBrains Mono Variable', ui-monospace, monospace",
  fontSize: 13,
  gotoLocation: { multipleDefinitions: 'goto' },
  lineHeight: 21,
  lineNumbersMinChars: 4,
  renderFinalNewline: 'on',
  minimap: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  padding: { top: 12, bottom: 12 },
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  'semanticHighlighting.enabled': true,
  stickyScroll: { enabled: false },
  tabSize: 2,
  wordWrap: 'on',
  wordWrapBreakAfterCharacters: ' \t',
  wordWrapBreakBeforeCharacters: '',
  wrappingIndent: 'indent',
};

export const MODEL_OPTIONS: editor.ITextModelUpdateOptions = {
  bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
};
