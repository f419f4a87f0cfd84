import { Range, Uri, editor } from 'monaco-editor/editor';
import { extensionOf, isScript } from '../../../lib/paths.ts';
import { useProject, writeFile } from '../../../state/project/store.ts';
import { MODEL_OPTIONS } from './options.ts';

interface FileModel {
  model: editor.ITextModel;
  /** What the project holds, to tell a change made elsewhere from the echo of one made here. */
  text: string;
  rewriting?: boolean;
}

const fileModels = new Map<string, FileModel>();

export function modelOf(path: string | undefined): editor.ITextModel | undefined {
  return path === undefined ? undefined : fileModels.get(path)?.model;
}

export function allModels(): editor.ITextModel[] {
  return Array.from(fileModels.values(), ({ model }) => model);
}

export function pathOf(uri: Uri): string {
  return uri.path.slice(1);
}

function syntaxOf(path: string): string | undefined {
  // Monaco gives JavaScript a checker of its own, which would not see the TypeScript files.
  if (isScript(path)) return 'typescript';
  if (extensionOf(path) === 'jsonc') return 'json';
  return extensionOf(path) === 'svg' ? 'xml' : undefined;
}

function open(path: string, text: string): void {
  const uri = Uri.from({ scheme: 'file', path: `/${path}` });
  // Looking up a definition makes a model for a declaration file, under a name a user may choose.
  editor.getModel(uri)?.dispose();
  const file: FileModel = { model: editor.createModel(text, syntaxOf(path), uri), text };
  file.model.updateOptions(MODEL_OPTIONS);
  file.model.onDidChangeContent(() => {
    const value = file.model.getValue(undefined, true);
    if (file.rewriting || value === file.text) return;
    file.text = value;
    writeFile(path, value);
  });
  fileModels.set(path, file);
}

/** As one edit from the first line that differs, so that it can be undone. */
function rewrite(file: FileModel): void {
  const { model } = file;
  const [before, after] = [
    model.getValue(),
    file.text.replace(/^\uFEFF/, '').replace(/\r\n?|\n/g, model.getEOL()),
  ];
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  // From the start of a line, so that neither a CRLF nor a surrogate pair is split.
  start = start === 0 ? 0 : before.lastIndexOf('\n', start - 1) + 1;
  const range = Range.fromPositions(
    model.getPositionAt(start),
    model.getFullModelRange().getEndPosition(),
  );
  file.rewriting = true;
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: after.slice(start) }], () => null);
  model.pushStackElement();
  file.rewriting = false;
}

function sync(files: Record<string, unknown>): void {
  for (const [path, { model }] of fileModels) {
    if (typeof files[path] === 'string') continue;
    fileModels.delete(path);
    model.dispose();
  }
  for (const [path, text] of Object.entries(files)) {
    if (typeof text !== 'string') continue;
    const file = fileModels.get(path);
    if (!file) open(path, text);
    else if (file.text !== text) {
      file.text = text;
      rewrite(file);
    }
  }
}

/** Keeps one model for each text file of the open project, with changes flowing both ways. */
export function followFiles(): () => void {
  sync(useProject.getState().project?.files ?? {});
  const unsubscribe = useProject.subscribe(({ project, openCount }, before) => {
    // Undo must not reach back into another project's file of the same name.
    if (openCount !== before.openCount) sync({});
    sync(project?.files ?? {});
  });
  return () => {
    unsubscribe();
    sync({});
  };
}
