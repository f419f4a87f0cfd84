import { create } from 'zustand';
import { preferences } from '../storage/preferences.ts';
import { update } from './deploy.ts';
import { useProject } from './project/store.ts';

/** Projects are saved all the time, so it waits for a pause in the typing. */
const PAUSE_MS = 1000;

export const useDeployOnSave = create<boolean>(
  () => preferences.getItem('deployOnSave') === 'true',
);

export function toggleDeployOnSave(): void {
  useDeployOnSave.setState((on) => !on, true);
  preferences.setItem('deployOnSave', String(useDeployOnSave.getState()));
}

/** Only an edit in this tab counts. Opening a project, a share above all, never deploys it. */
export function startDeployOnSave(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useProject.subscribe(({ project, openCount, dirty }, before) => {
    const edited = project?.files !== before.project?.files || project?.env !== before.project?.env;
    if (edited) clearTimeout(timer);
    if (!edited || !dirty || openCount !== before.openCount) return;
    timer = setTimeout(
      () => void (useDeployOnSave.getState() && update({ automatic: true })),
      PAUSE_MS,
    );
  });
}
