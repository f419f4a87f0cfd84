// The projects in this browser, and the examples that new ones start from.
import type { ExampleSummary } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { getExample, listExamples } from '../api/catalog.ts';
import { messageOf } from '../api/http.ts';
import { deleteProject, listProjects } from '../storage/database.ts';
import { preferences } from '../storage/preferences.ts';
import type { ProjectRecord } from '../storage/records.ts';
import { askToConfirm } from '../ui/confirmation.ts';
import { hasUnsavedWork, saveNow } from './autosave.ts';
import { newProjectId, unusedName } from './naming.ts';
import { currentProject, showProject, useProject } from './store.ts';

/** Why there is no project to show. */
export const useStartError = create<string | undefined>(() => undefined);

/** Without storage the editor still works, and the top bar says that nothing is saved. */
export async function savedProjects(): Promise<ProjectRecord[]> {
  await saveNow();
  return listProjects().catch(() => []);
}

async function switchTo(project: ProjectRecord): Promise<void> {
  if (project.id === useProject.getState().project?.id) return;
  await saveNow();
  const leave =
    !hasUnsavedWork() ||
    (await askToConfirm({
      title: 'Discard your changes?',
      message: `This browser could not save “${currentProject().name}”. Leaving it loses your changes.`,
      action: 'Discard',
    }));
  if (leave) showProject(project);
}

export async function openProject(id: string): Promise<void> {
  const project = (await savedProjects()).find((saved) => saved.id === id);
  if (!project) throw new Error('That project has been deleted in another tab.');
  await switchTo(project);
}

/** An example opens as a project of its own, so that it never replaces anyone's work. */
async function copyExample({ name, title }: ExampleSummary): Promise<ProjectRecord> {
  const { files, language, env = {} } = await getExample(name);
  const saved = await savedProjects();
  const source = JSON.stringify(files);
  const untouched = saved.find(
    (project) => project.example === name && JSON.stringify(project.files) === source,
  );
  const taken = saved.map((project) => project.name);
  return (
    untouched ?? {
      version: 1,
      id: newProjectId(),
      name: unusedName(title, taken),
      revision: 0,
      createdAt: Date.now(),
      updatedAt: Date.now(),
      files,
      folders: [],
      env,
      language,
      example: name,
    }
  );
}

export async function openExample(example: ExampleSummary): Promise<void> {
  await switchTo(await copyExample(example));
}

async function copyStarter(): Promise<ProjectRecord> {
  const [starter] = await listExamples();
  if (!starter) throw new Error('The server has no examples to start from.');
  return copyExample(starter);
}

export async function openFirstProject(): Promise<void> {
  useStartError.setState(undefined, true);
  try {
    const saved = await savedProjects();
    const last = saved.find(({ id }) => id === preferences.getItem('project'));
    showProject(last ?? saved[0] ?? (await copyStarter()));
  } catch (error) {
    useStartError.setState(messageOf(error), true);
  }
}

export async function deleteCurrentProject(): Promise<void> {
  const confirmed = await askToConfirm({
    title: `Delete “${currentProject().name}”?`,
    message: 'The project and all its files will be removed from this browser.',
    action: 'Delete',
  });
  if (!confirmed) return;
  await saveNow();
  await deleteProject(currentProject().id);
  useProject.setState({ project: undefined, dirty: false });
  await openFirstProject();
}
