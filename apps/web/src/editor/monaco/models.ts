import { editor, Range, Uri } from 'monaco-editor/editor';
import { extensionOf, isScript } from '../../project/paths.ts';
import { useProject, writeFile } from '../../project/store.ts';
import { MODEL_OPTIONS } from './options.ts';

interface Document {
  model: editor.ITextModel;
  /** What the project holds, to tell a change made elsewhere from the echo of one made here. */
  text: string;
  rewriting?: boolean;
}

const documents = new Map<string, Document>();

export function modelOf(path: string | undefined): editor.ITextModel | undefined {
  return path === undefined ? undefined : documents.get(path)?.model;
}

export function allModels(): editor.ITextModel[] {
  return Array.from(documents.values(), ({ model }) => model);
}

export function pathOf(uri: Uri): string {
  return uri.path.slice(1);
}

function languageOf(path: string): string | undefined {
  // Monaco gives JavaScript a checker of its own, which would not see the TypeScript files.
  if (isScript(path)) return 'typescript';
  return extensionOf(path) === 'svg' ? 'xml' : undefined;
}

function open(path: string, text: string): void {
  const uri = Uri.from({ scheme: 'file', path: `/${path}` });
  // Looking up a definition makes a model for a declaration file, under a name a user may choose.
  editor.getModel(uri)?.dispose();
  const document: Document = { model: editor.createModel(text, languageOf(path), uri), text };
  document.model.updateOptions(MODEL_OPTIONS);
  document.model.onDidChangeContent(() => {
    const value = document.model.getValue(undefined, true);
    if (document.rewriting || value === document.text) return;
    document.text = value;
    writeFile(path, value);
  });
  documents.set(path, document);
}

/** As one edit from the first line that differs, so that it can be undone. */
function rewrite(document: Document): void {
  const { model } = document;
  const [before, after] = [
    model.getValue(),
    document.text.replace(/^\uFEFF/, '').replace(/\r\n?|\n/g, model.getEOL()),
  ];
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  // From the start of a line, so that neither a CRLF nor a surrogate pair is split.
  start = start === 0 ? 0 : before.lastIndexOf('\n', start - 1) + 1;
  const range = Range.fromPositions(
    model.getPositionAt(start),
    model.getFullModelRange().getEndPosition(),
  );
  document.rewriting = true;
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: after.slice(start) }], () => null);
  model.pushStackElement();
  document.rewriting = false;
}

function sync(files: Record<string, unknown>): void {
  for (const [path, { model }] of documents) {
    if (typeof files[path] === 'string') continue;
    documents.delete(path);
    model.dispose();
  }
  for (const [path, text] of Object.entries(files)) {
    if (typeof text !== 'string') continue;
    const document = documents.get(path);
    if (!document) open(path, text);
    else if (document.text !== text) {
      document.text = text;
      rewrite(document);
    }
  }
}

/** Keeps one model for each text file of the open project, with changes flowing both ways. */
export function followFiles(): () => void {
  sync(useProject.getState().project?.files ?? {});
  const unsubscribe = useProject.subscribe(({ project, opening }, before) => {
    // Undo must not reach back into another project's file of the same name.
    if (opening !== before.opening) sync({});
    sync(project?.files ?? {});
  });
  return () => {
    unsubscribe();
    sync({});
  };
}
