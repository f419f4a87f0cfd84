// The preview stays at its path through an update, and through a reload of the editor.
import { lastPlace } from '../storage/preferences.ts';
import { useDeploy } from './deploy.ts';
import { reloadPreview, usePreview } from './preview.ts';
import { useProject } from './project/store.ts';

export function keepPreviewPlace(): void {
  function save(): void {
    const { project } = useProject.getState();
    if (project) lastPlace.setItem('preview', `${project.id} ${usePreview.getState().path}`);
  }
  usePreview.subscribe(({ path }, before) => path !== before.path && save());
  useProject.subscribe(({ project, openCount }, before) => {
    if (!project || project.id === before.project?.id) return;
    // A conflict between tabs has made it a copy.
    if (openCount === before.openCount) return save();
    const saved = lastPlace.getItem('preview');
    if (saved?.startsWith(`${project.id} /`))
      usePreview.setState({ path: saved.slice(project.id.length + 1) });
  });
  useDeploy.subscribe(({ deployment }, { deployment: before }) => {
    const isUpdated = (deployment?.updates ?? 0) > (before?.updates ?? 0);
    if (isUpdated && deployment?.id === before?.id) reloadPreview();
  });
}
