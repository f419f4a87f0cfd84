// Which pane, tabs and dialog are on show.
import { create } from 'zustand';
import { useDeploy } from './deploy.ts';
import { useProject } from './project/store.ts';

export type Pane = 'files' | 'code' | 'output';
export type OutputTab = 'preview' | 'http' | 'kv' | 'env' | 'history';
export type ConsoleTab = 'logs' | 'problems';

interface ViewState {
  /** The one pane that a narrow window has room for. */
  pane: Pane;
  outputTab: OutputTab;
  consoleTab: ConsoleTab;
  dialog?: 'gallery' | 'quick-open' | 'commands' | 'shortcuts' | 'host-api' | 'manual';
  /** While it is set, search has the file tree's place. A new object asks for the keyboard again. */
  searchRequest?: object;
  /** Where the host API's source opens. */
  apiLine?: number;
}

export const useView = create<ViewState>(() => ({
  pane: 'code',
  outputTab: 'preview',
  consoleTab: 'logs',
}));

export function openDialog(dialog: ViewState['dialog']): void {
  useView.setState({ dialog });
}

export function openSearch(): void {
  useView.setState({ pane: 'files', searchRequest: {} });
}

export function closeSearch(): void {
  useView.setState({ searchRequest: undefined });
}

export function openHostApi(apiLine?: number): void {
  useView.setState({ dialog: 'host-api', apiLine });
}

useDeploy.subscribe(({ attempt, automatic }, before) => {
  if (attempt === before.attempt || (attempt.status !== 'ready' && attempt.status !== 'failed'))
    return;
  useView.setState({ consoleTab: attempt.status === 'ready' ? 'logs' : 'problems' });
  if (automatic) return;
  // The other tabs show a new deployment in their own way.
  useView.setState(({ outputTab }) => ({
    pane: 'output',
    outputTab: attempt.status === 'ready' && outputTab === 'env' ? 'preview' : outputTab,
  }));
});

useProject.subscribe(({ focusRequest, activePath, openCount }, before) => {
  const moved = focusRequest !== before.focusRequest || activePath !== before.activePath;
  if (moved) useView.setState({ pane: 'code' });
  if (openCount !== before.openCount) useView.setState({ outputTab: 'preview' });
});
