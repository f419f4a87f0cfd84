import { create } from 'zustand';
import { useDeploy } from '../deploy/store.ts';
import { useProject } from '../project/store.ts';

export type Side = 'files' | 'code' | 'output';
export type OutputTab = 'preview' | 'http' | 'kv' | 'env' | 'history';
export type ConsoleTab = 'logs' | 'problems';

interface ViewState {
  /** The one pane that a narrow window has room for. */
  side: Side;
  outputTab: OutputTab;
  consoleTab: ConsoleTab;
  dialog?: 'gallery' | 'quick-open' | 'shortcuts' | 'host-api';
  /** Where the host API's source opens. */
  apiLine?: number;
}

export const useView = create<ViewState>(() => ({
  side: 'code',
  outputTab: 'preview',
  consoleTab: 'logs',
}));

export function openDialog(dialog: ViewState['dialog']): void {
  useView.setState({ dialog });
}

export function openHostApi(apiLine?: number): void {
  useView.setState({ dialog: 'host-api', apiLine });
}

useDeploy.subscribe(({ run, automatic }, before) => {
  if (run === before.run || (run.status !== 'ready' && run.status !== 'failed')) return;
  useView.setState({ consoleTab: run.status === 'ready' ? 'logs' : 'problems' });
  if (automatic) return;
  // The other tabs show a new deployment in their own way.
  useView.setState(({ outputTab }) => ({
    side: 'output',
    outputTab: run.status === 'ready' && outputTab === 'env' ? 'preview' : outputTab,
  }));
});

useProject.subscribe(({ focusRequest, activePath, opening }, before) => {
  const moved = focusRequest !== before.focusRequest || activePath !== before.activePath;
  if (moved) useView.setState({ side: 'code' });
  if (opening !== before.opening) useView.setState({ outputTab: 'preview' });
});
