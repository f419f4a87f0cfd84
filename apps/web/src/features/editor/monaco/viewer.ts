import './setup.ts';
import { Uri, editor } from 'monaco-editor/editor';
import { MODEL_OPTIONS, OPTIONS } from './options.ts';

/** Shows a file that is not the project's, and cannot be changed. */
export function mountViewer(host: HTMLElement, path: string, text: string, line = 1): () => void {
  const model = editor.createModel(text, undefined, Uri.from({ scheme: 'host', path: `/${path}` }));
  model.updateOptions(MODEL_OPTIONS);
  const view = editor.create(host, {
    ...OPTIONS,
    model,
    readOnly: true,
    ariaLabel: 'Host API source',
    tabFocusMode: true,
  });
  view.setPosition({ lineNumber: line, column: 1 });
  view.revealLineNearTop(line);
  return () => {
    view.dispose();
    model.dispose();
  };
}
