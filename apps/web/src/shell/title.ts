import { useProject } from '../state/project/store.ts';

/** The project comes first, since a narrow browser tab shows only the start. */
export function followProjectName(): void {
  useProject.subscribe(({ project }, before) => {
    if (project?.name !== before.project?.name)
      document.title = project ? `${project.name} · Cloche` : 'Cloche';
  });
}
