import 'monaco-editor/features/register.all';
// The line above leaves this out, and it must be there before the first editor is made.
import 'monaco-editor/editor/contrib/semanticTokens/browser/documentSemanticTokens';
import 'monaco-editor/languages/definitions/cpp/register';
import 'monaco-editor/languages/definitions/css/register';
import 'monaco-editor/languages/definitions/html/register';
import 'monaco-editor/languages/definitions/javascript/register';
import 'monaco-editor/languages/definitions/markdown/register';
import 'monaco-editor/languages/definitions/rust/register';
import 'monaco-editor/languages/definitions/typescript/register';
import 'monaco-editor/languages/definitions/xml/register';
import 'monaco-editor/languages/definitions/yaml/register';
import './json.ts';
import './toml.ts';
import './wat.ts';
import { editor } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import CssWorker from 'monaco-editor/languages/features/css/css.worker?worker';
import { cssDefaults } from 'monaco-editor/languages/features/css/register';
import HtmlWorker from 'monaco-editor/languages/features/html/html.worker?worker';
import { htmlDefaults } from 'monaco-editor/languages/features/html/register';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import TypeScriptWorker from './checker/typescript.worker.ts?worker';

const WORKERS = new Map([
  ['css', CssWorker],
  ['html', HtmlWorker],
  ['json', JsonWorker],
  ['typescript', TypeScriptWorker],
]);

self.MonacoEnvironment = { getWorker: (_id, label) => new (WORKERS.get(label) ?? EditorWorker)() };

// Prettier formats these.
for (const defaults of [cssDefaults, htmlDefaults]) {
  defaults.setModeConfiguration({
    ...defaults.modeConfiguration,
    documentFormattingEdits: false,
    documentRangeFormattingEdits: false,
    links: false,
  });
}
cssDefaults.setOptions({
  ...cssDefaults.options,
  lint: { ...cssDefaults.options.lint, emptyRules: 'ignore' },
});

// Monaco measures its font once, which may be before the web font has arrived.
document.fonts.addEventListener('loadingdone', () => editor.remeasureFonts());
