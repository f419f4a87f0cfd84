// Each open file's cursor and scroll position outlast a reload.
import { Selection, type editor } from 'monaco-editor/editor';
import { useProject } from '../../../state/project/store.ts';
import { lastPlace, readJson } from '../../../storage/preferences.ts';
import { isObject } from '../../../storage/records.ts';
import { modelOf, pathOf } from './models.ts';

/** The selection's anchor and cursor, each as a line and a column, and then the scroll position. */
type Place = [number, number, number, number, number];

function isPlace(value: unknown): value is Place {
  return Array.isArray(value) && value.length === 5 && value.every(Number.isFinite);
}

/** Start it before the first file is shown. */
export function keepCursors(view: editor.IStandaloneCodeEditor): () => void {
  const saved = readJson(lastPlace, 'cursors');
  let project = isObject(saved) ? saved.project : undefined;
  const places = new Map(
    isObject(saved) && isObject(saved.files) ? Object.entries(saved.files) : [],
  );
  const seen = new WeakSet<editor.ITextModel>();

  function shownPath(): string | undefined {
    const model = view.getModel();
    const path = model ? pathOf(model.uri) : undefined;
    return modelOf(path) === model ? path : undefined;
  }

  function restore(): void {
    const model = view.getModel();
    if (!model || seen.has(model)) return;
    seen.add(model);
    const place = places.get(shownPath() ?? '');
    if (project !== useProject.getState().project?.id || !isPlace(place)) return;
    view.setSelection(new Selection(place[0], place[1], place[2], place[3]));
    view.setScrollTop(place[4]);
  }

  function note(): void {
    const [path, model, at] = [shownPath(), view.getModel(), view.getSelection()];
    if (path === undefined || !at || !model || !seen.has(model)) return;
    const id = useProject.getState().project?.id;
    if (id !== project) places.clear();
    project = id;
    const anchor = [at.selectionStartLineNumber, at.selectionStartColumn];
    places.set(path, [...anchor, at.positionLineNumber, at.positionColumn, view.getScrollTop()]);
  }

  function save(): void {
    const open = [...places].filter(([path]) => useProject.getState().openPaths.includes(path));
    lastPlace.setItem('cursors', JSON.stringify({ project, files: Object.fromEntries(open) }));
  }

  const stopped = new AbortController();
  window.addEventListener('pagehide', save, stopped);
  document.addEventListener('visibilitychange', save, stopped);
  view.onDidChangeModel(restore);
  view.onDidChangeCursorSelection(note);
  view.onDidScrollChange(note);
  return () => stopped.abort();
}
