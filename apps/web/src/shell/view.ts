import { create } from 'zustand';
import { useDeploy } from '../deploy/store.ts';
import { useProject } from '../project/store.ts';

export type Side = 'files' | 'code' | 'output';
export type ConsoleTab = 'logs' | 'problems';

interface ViewState {
  /** The one pane that a narrow window has room for. */
  side: Side;
  consoleTab: ConsoleTab;
}

export const useView = create<ViewState>(() => ({ side: 'code', consoleTab: 'logs' }));

useDeploy.subscribe(({ run }, before) => {
  if (run === before.run) return;
  if (run.status === 'ready') useView.setState({ side: 'output', consoleTab: 'logs' });
  if (run.status === 'failed') useView.setState({ side: 'output', consoleTab: 'problems' });
});

useProject.subscribe(({ focusRequest, activePath }, before) => {
  const moved = focusRequest !== before.focusRequest || activePath !== before.activePath;
  if (moved) useView.setState({ side: 'code' });
});
