// Where the preview is.
import { create } from 'zustand';
import { useProject } from './project/store.ts';

interface PreviewState {
  /** With its query and hash. It carries over from one deployment to the next. */
  path: string;
  /** Rises each time the editor asks for `path` to be loaded. */
  loads: number;
}

export const usePreview = create<PreviewState>(() => ({ path: '/', loads: 0 }));

/** With the path that is on show, it reloads. */
export function openInPreview(path: string): void {
  usePreview.setState(({ loads }) => ({ path, loads: loads + 1 }));
}

export function reloadPreview(): void {
  openInPreview(usePreview.getState().path);
}

useProject.subscribe(({ openCount }, before) => {
  if (openCount !== before.openCount) usePreview.setState({ path: '/' });
});
