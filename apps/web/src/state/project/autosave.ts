import { create } from 'zustand';
import { messageOf } from '../../lib/errors.ts';
import { saveProject } from '../../storage/database.ts';
import { lastPlace } from '../../storage/preferences.ts';
import { notify } from '../../ui/notices.ts';
import { newProjectId } from './naming.ts';
import { announceSave } from './other-tabs.ts';
import { currentProject, useProject } from './store.ts';

/** A save copies the whole project, which is too much to do on every key press. */
const SAVE_INTERVAL_MS = 250;

export const useSaveError = create<string | undefined>(() => undefined);

let queue = Promise.resolve();

async function saveChanges(): Promise<void> {
  const { project, dirty, openCount } = useProject.getState();
  if (!project || !dirty) return;

  const revision = project.revision + 1;
  const written = await saveProject({ ...project, revision });
  if (written) announceSave(project.id);
  if (useProject.getState().openCount !== openCount) return;

  const latest = currentProject();
  if (written) {
    useProject.setState({ project: { ...latest, revision }, dirty: latest !== project });
    return;
  }
  const name = `${latest.name} (copy)`;
  useProject.setState({ project: { ...latest, id: newProjectId(), name, revision: 0 } });
  notify(`Another tab has changed “${latest.name}”, so your changes here are now “${name}”.`);
  await saveChanges();
}

/** Never rejects: after a failure the project is still dirty, and `useSaveError` says why. */
export function saveNow(): Promise<void> {
  queue = queue.then(saveChanges).then(
    () => useSaveError.setState(undefined, true),
    (error: unknown) => useSaveError.setState(messageOf(error), true),
  );
  return queue;
}

/** An untouched example can be had again, so losing it loses nothing. */
export function hasUnsavedWork(): boolean {
  const { dirty, project } = useProject.getState();
  return dirty && project?.example === undefined;
}

export function startAutosave(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useProject.subscribe(({ project, dirty, activePath, openPaths }, before) => {
    const moved = activePath !== before.activePath || openPaths !== before.openPaths;
    if (project && (moved || project.id !== before.project?.id)) {
      lastPlace.setItem('project', project.id);
      // No path has a line break in it.
      lastPlace.setItem('files', [activePath, ...openPaths].join('\n'));
    }
    if (!dirty) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      void saveNow();
    }, SAVE_INTERVAL_MS);
  });
  document.addEventListener('visibilitychange', () => void saveNow());
  window.addEventListener('beforeunload', (event) => {
    if (!hasUnsavedWork()) return;
    void saveNow();
    event.preventDefault();
  });
}
