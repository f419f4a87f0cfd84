// Where "Go to Definition" leads. Monaco makes a model for a file of types when it finds one there.
import { Uri, editor } from 'monaco-editor/editor';
import { typescriptDefaults } from 'monaco-editor/languages/features/typescript/register';
import { openFile, showLibraryFile, useProject } from '../../../state/project/store.ts';
import { openHostApi } from '../../../state/view.ts';
import { API_FILE } from './assemblyscript.ts';
import { isProjectModel, modelOf, pathOf } from './models.ts';
import { MODEL_OPTIONS } from './options.ts';

export function libraryModel(): editor.ITextModel | null {
  const { libraryPath } = useProject.getState();
  return libraryPath
    ? editor.getModel(Uri.from({ scheme: 'file', path: `/${libraryPath}` }))
    : null;
}

/** The checker reads a model in preference to the file, which may be of another version by now. */
function dropOutdatedModels(): void {
  const libraries = typescriptDefaults.getExtraLibs();
  for (const model of editor.getModels()) {
    const { scheme, path } = model.uri;
    if (scheme !== 'file' || !path.startsWith('/node_modules/') || isProjectModel(model)) continue;
    if (libraries[`file://${path}`]?.content === model.getValue()) continue;
    if (model === libraryModel()) showLibraryFile();
    model.dispose();
  }
}

// A peek has an editor of its own.
editor.onDidCreateEditor((view) =>
  view.onDidChangeModel(() => {
    const model = view.getModel();
    if (model) view.updateOptions({ readOnly: !isProjectModel(model) });
  }),
);

export function openDefinitions(): () => void {
  const parts = [
    typescriptDefaults.onDidExtraLibsChange(dropOutdatedModels),
    editor.registerEditorOpener({
      openCodeEditor(_source, uri, place) {
        const position =
          place && 'startLineNumber' in place
            ? { line: place.startLineNumber, column: place.startColumn }
            : place && { line: place.lineNumber, column: place.column };
        const model = uri.scheme === 'file' ? editor.getModel(uri) : null;
        if (modelOf(pathOf(uri))) openFile(pathOf(uri), position);
        else if (uri.path.endsWith(`/${API_FILE}`)) openHostApi(position?.line);
        else if (model) {
          model.updateOptions(MODEL_OPTIONS);
          showLibraryFile(pathOf(uri), position);
        } else return false;
        return true;
      },
    }),
  ];
  return () => parts.forEach((part) => part.dispose());
}
