import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/cpp/register';
import 'monaco-editor/languages/definitions/css/register';
import 'monaco-editor/languages/definitions/html/register';
import 'monaco-editor/languages/definitions/javascript/register';
import 'monaco-editor/languages/definitions/markdown/register';
import 'monaco-editor/languages/definitions/rust/register';
import 'monaco-editor/languages/definitions/typescript/register';
import 'monaco-editor/languages/definitions/xml/register';
import 'monaco-editor/languages/definitions/yaml/register';
import './toml.ts';
import './wat.ts';
import { editor } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import TypeScriptWorker from './typescript.worker.ts?worker';

self.MonacoEnvironment = {
  getWorker(_id, label) {
    if (label === 'typescript') return new TypeScriptWorker();
    return label === 'json' ? new JsonWorker() : new EditorWorker();
  },
};

// A `$schema` would be fetched from another site.
jsonDefaults.setDiagnosticsOptions({
  validate: true,
  allowComments: true,
  enableSchemaRequest: false,
  schemaRequest: 'ignore',
});

// Monaco measures its font once, which may be before the web font has arrived.
document.fonts.addEventListener('loadingdone', () => editor.remeasureFonts());
