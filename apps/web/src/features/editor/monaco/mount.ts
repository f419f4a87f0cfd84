import './setup.ts';
import { editor } from 'monaco-editor/editor';
import { type Position, openFile, useProject } from '../../../state/project/store.ts';
import { openHostApi } from '../../../state/view.ts';
import { API_FILE } from './assemblyscript.ts';
import { followBuildMarkers } from './build-markers.ts';
import { keepCursors } from './cursor.ts';
import { applyOptions } from './declarations.ts';
import { followFiles, modelOf, pathOf } from './models.ts';
import { OPTIONS } from './options.ts';
import { followColorScheme } from './theme.ts';
import { followTypeErrors } from './type-check.ts';

/** Shows the active file, each with the cursor and scroll position that it was left with. */
function followActiveFile(view: editor.IStandaloneCodeEditor): () => void {
  const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();

  function show(path: string | undefined): void {
    const [from, to] = [view.getModel(), modelOf(path) ?? null];
    if (from === to) return;
    if (from) viewStates.set(from, view.saveViewState());
    view.setModel(to);
    if (to) view.restoreViewState(viewStates.get(to) ?? null);
  }

  function focus(position: Position | undefined): void {
    if (position) {
      const place = { lineNumber: position.line, column: position.column };
      view.setPosition(place);
      view.revealPositionInCenterIfOutsideViewport(place);
    }
    view.focus();
  }

  show(useProject.getState().activePath);
  // The user may have started on something else while Monaco was downloading.
  if (document.activeElement === document.body) focus(useProject.getState().focusRequest?.position);
  return useProject.subscribe(({ activePath, focusRequest }, before) => {
    show(activePath);
    // In a narrow window the editor is hidden until React has drawn the same change.
    if (focusRequest !== before.focusRequest) queueMicrotask(() => focus(focusRequest?.position));
  });
}

/** Lets "Go to Definition" cross into the project's other files. */
function openAcrossFiles(): () => void {
  const opener = editor.registerEditorOpener({
    openCodeEditor(_source, uri, place) {
      const position =
        place && 'startLineNumber' in place
          ? { line: place.startLineNumber, column: place.startColumn }
          : place && { line: place.lineNumber, column: place.column };
      if (modelOf(pathOf(uri))) openFile(pathOf(uri), position);
      else if (uri.path.endsWith(`/${API_FILE}`)) openHostApi(position?.line);
      else return false;
      return true;
    },
  });
  return () => opener.dispose();
}

export function mountEditor(host: HTMLElement): () => void {
  const stopTheme = followColorScheme();
  const view = editor.create(host, OPTIONS);
  applyOptions(useProject.getState().project ?? { files: {} });
  // Subscribers run in this order, and the later ones expect the models to be up to date.
  const stops = [
    stopTheme,
    followFiles(),
    keepCursors(view),
    followActiveFile(view),
    followTypeErrors(),
    followBuildMarkers(),
    openAcrossFiles(),
  ];
  return () => {
    view.dispose();
    for (const stop of stops) stop();
  };
}
