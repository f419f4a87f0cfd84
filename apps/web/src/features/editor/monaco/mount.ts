import './setup.ts';
import { type IPosition, Range, editor } from 'monaco-editor/editor';
import { type Position, useProject } from '../../../state/project/store.ts';
import { followBuildMarkers } from './build-markers.ts';
import { offerCommands } from './commands.ts';
import { provideCompletions } from './completions.ts';
import { keepCursors } from './cursor.ts';
import { applyOptions } from './declarations.ts';
import { libraryModel, openDefinitions } from './definitions.ts';
import { colorJsx } from './jsx-colors.ts';
import { followFiles, modelOf } from './models.ts';
import { OPTIONS } from './options.ts';
import { providePaths } from './path-completions.ts';
import { provideRename } from './rename.ts';
import { followColorScheme } from './theme.ts';
import { followTypeErrors } from './type-check.ts';

/** Shows the active file, each with the cursor and scroll position that it was left with. */
function followActiveFile(view: editor.IStandaloneCodeEditor): () => void {
  const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();

  function show(path: string | undefined): void {
    const [from, to] = [view.getModel(), libraryModel() ?? modelOf(path) ?? null];
    if (from === to) return;
    if (from) viewStates.set(from, view.saveViewState());
    view.setModel(to);
    if (to) view.restoreViewState(viewStates.get(to) ?? null);
  }

  function focus(position: Position | undefined): void {
    if (position) {
      const place = ({ line, column }: Position): IPosition => ({ lineNumber: line, column });
      view.setSelection(Range.fromPositions(place(position), place(position.end ?? position)));
      view.revealPositionInCenterIfOutsideViewport(place(position));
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
    openDefinitions(),
    provideCompletions(),
    providePaths(),
    provideRename(),
    colorJsx(),
    offerCommands(view),
  ];
  return () => {
    view.dispose();
    for (const stop of stops) stop();
  };
}
