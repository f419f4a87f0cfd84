import { type IPosition, Range, Uri, editor } from 'monaco-editor/editor';
import { extensionOf, isScript } from '../../../lib/paths.ts';
import { sharedEnds } from '../../../lib/text-edits.ts';
import { followUndo } from '../../../state/project/rewrites.ts';
import { useProject, writeFile } from '../../../state/project/store.ts';
import type { Span } from './checker/protocol.ts';
import { MODEL_OPTIONS } from './options.ts';

interface FileModel {
  model: editor.ITextModel;
  /** What the project holds, to tell a change made elsewhere from the echo of one made here. */
  text: string;
  rewriting?: boolean;
}

/** A minified file's line is the whole file. */
const LOOK_BACK = 300;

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

export function isProjectModel(model: editor.ITextModel): boolean {
  return modelOf(pathOf(model.uri)) === model;
}

export function rangeOf(model: editor.ITextModel, { start, length }: Span): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + length));
}

export function lineBefore(model: editor.ITextModel, { lineNumber, column }: IPosition): string {
  return model.getLineContent(lineNumber).slice(Math.max(0, column - LOOK_BACK), column - 1);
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
  file.model.onDidChangeContent(({ isUndoing, isRedoing }) => {
    const value = file.model.getValue(undefined, true);
    if (file.rewriting || value === file.text) return;
    const before = file.text;
    file.text = value;
    if (!((isUndoing || isRedoing) && followUndo(path, before, value))) writeFile(path, value);
  });
  fileModels.set(path, file);
}

/** As one edit of the lines that differ, so that it can be undone and the cursor stays. */
function rewrite(file: FileModel): void {
  const { model } = file;
  const linesOf = (text: string): string[] => text.split(/(?<=\n)/);
  const before = linesOf(model.getValue());
  const after = linesOf(file.text.replace(/^\uFEFF/, '').replace(/\r\n?|\n/g, model.getEOL()));
  const [head, tail] = sharedEnds(before, after);
  const edit = (
    first: number,
    end: number,
    text: string,
  ): editor.IIdentifiedSingleEditOperation => ({
    range: model.validateRange(new Range(first + 1, 1, end + 1, 1)),
    text,
  });
  const middle = after.slice(head, after.length - tail);
  if (middle.length === 0 && before.length === after.length) return;
  const edits =
    before.length === after.length
      ? middle.flatMap((line, at) =>
          line === before[head + at] ? [] : edit(head + at, head + at + 1, line),
        )
      : [edit(head, before.length - tail, middle.join(''))];
  file.rewriting = true;
  model.pushStackElement();
  model.pushEditOperations(null, edits, () => null);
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
